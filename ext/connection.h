// What rulemath keeps for one connection. SQLite runs one call at a time on a connection, and no
// scalar call of ours runs SQL, so all of them share one arena and need no lock.
#ifndef RULEMATH_EXT_CONNECTION_H
#define RULEMATH_EXT_CONNECTION_H

#include "host.h"
#include "json/shared.h"

// The document of the last calls; see recent.c.
typedef struct {
  uint64_t look;
  bool is_on; // whether documents are being copied into `shared`
  unsigned misses, pause;
  SharedRead shared;
} RecentDocument;

typedef struct {
  Arena arena; // empty between calls
  Host host;
  const Sqlite *sqlite;
  sqlite3 *db;
  struct Cache *cache; // NULL until a rule is compiled
  unsigned lookups;    // in the cache, so far
  unsigned reads;      // of long documents, so far
  unsigned binds;      // calls whose short bindings were not with their statement, so far
  size_t references;
  RecentDocument documents[2];   // in double and in decimal mode
  struct KeptBindings *bindings; // the last ones, or NULL
  uint64_t serials;              // see SharedRead
} Connection;

typedef struct Registration Registration;

typedef void Callback(const Registration *registration, sqlite3_context *sql, int count,
                      sqlite3_value **arguments);

// A scalar function has only `call`. For an aggregate that is the step.
typedef struct {
  Callback *call, *inverse, *value, *final;
} Callbacks;

// The user data of a registered function or table: its table row, and a share in the connection.
struct Registration {
  const void *definition;
  Connection *connection;
  const Sqlite *sqlite;
  Callbacks callbacks; // of a function
};

// Both give NULL when memory runs out.
Connection *connection_new(const Sqlite *sqlite, sqlite3 *db);
Registration *registration_new(Connection *connection, const void *definition);

void connection_release(Connection *connection);
void registration_free(void *registration);

#endif
