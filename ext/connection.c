#include "connection.h"

#include "cache.h"

Connection *connection_new(sqlite3 *db) {
  Connection *connection = sqlite3_malloc(sizeof *connection);
  if (!connection) return NULL;
  *connection = (Connection){.host = host_of(db), .references = 1};
  arena_init(&connection->arena, &host_allocator, ARENA_CHUNK);
  return connection;
}

void connection_release(Connection *connection) {
  if (--connection->references > 0) return;
  cache_free(connection->cache);
  arena_free(&connection->arena);
  sqlite3_free(connection);
}

Registration *registration_new(Connection *connection, const void *definition) {
  Registration *registration = sqlite3_malloc(sizeof *registration);
  if (!registration) return NULL;
  *registration = (Registration){definition, connection};
  connection->references++;
  return registration;
}

void registration_free(void *registration) {
  connection_release(((Registration *)registration)->connection);
  sqlite3_free(registration);
}
