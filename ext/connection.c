#include "connection.h"

#include "cache.h"
#include "recent.h"

static bool is_interrupted(void *handle) {
  const Connection *connection = handle;
  return host_is_interrupted(connection->sqlite, connection->db);
}

Connection *connection_new(const Sqlite *sqlite, sqlite3 *db) {
  USES_SQLITE(sqlite);
  Connection *connection = sqlite3_malloc(sizeof *connection);
  if (!connection) return NULL;
  *connection = (Connection){
      .host = {host_can_tell_interrupts(sqlite) ? is_interrupted : NULL, connection},
      .sqlite = sqlite,
      .db = db,
      .references = 1,
  };
  arena_init(&connection->arena, &sqlite->allocator, ARENA_CHUNK);
  recent_init(connection);
  return connection;
}

void connection_release(Connection *connection) {
  USES_SQLITE(connection->sqlite);
  if (--connection->references > 0) return;
  cache_free(connection->cache, &connection->sqlite->allocator);
  recent_free(connection);
  arena_free(&connection->arena);
  sqlite3_free(connection);
}

Registration *registration_new(Connection *connection, const void *definition) {
  USES_SQLITE(connection->sqlite);
  Registration *registration = sqlite3_malloc(sizeof *registration);
  if (!registration) return NULL;
  *registration = (Registration){
      .definition = definition, .connection = connection, .sqlite = connection->sqlite};
  connection->references++;
  return registration;
}

void registration_free(void *registration) {
  USES_SQLITE(((Registration *)registration)->sqlite);
  connection_release(((Registration *)registration)->connection);
  sqlite3_free(registration);
}
