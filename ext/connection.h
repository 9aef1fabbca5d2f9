// What rulemath keeps for one connection. SQLite runs one call at a time on a connection, and no
// call of ours runs SQL, so all of them share one arena and need no lock.
#ifndef RULEMATH_EXT_CONNECTION_H
#define RULEMATH_EXT_CONNECTION_H

#include "host.h"

typedef struct {
  Arena arena; // empty between calls
  Host host;
  struct Cache *cache; // NULL until a rule is compiled
  unsigned lookups;    // in the cache, so far
  size_t references;
} Connection;

// The user data of a registered function or table: its table row, and a share in the connection.
typedef struct {
  const void *definition;
  Connection *connection;
} Registration;

// Both give NULL when memory runs out.
Connection *connection_new(sqlite3 *db);
Registration *registration_new(Connection *connection, const void *definition);

void connection_release(Connection *connection);
void registration_free(void *registration);

#endif
