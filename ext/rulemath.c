// The entry point.
#include "rulemath.h"

#include "copies.h"
#include "functions.h"
#include "register.h"
#include "result.h"

static void run_version(Call *call) { result_text(call, TEXT(RULEMATH_VERSION)); }

static const Function functions[] = {{"rulemath_version", 0, 0, run_version, NULL, 0}, {0}};

const Family version_family = {functions, {.call = call_function}};

// Hands over a message from sqlite3_mprintf.
static int refuse(const sqlite3_api_routines *api, char **message, char *text) {
  USES_ROUTINES(api);
  if (message) {
    *message = text;
  } else {
    sqlite3_free(text);
  }
  return SQLITE_ERROR;
}

int sqlite3_rulemath_init(sqlite3 *db, char **message, const sqlite3_api_routines *api) {
  USES_ROUTINES(api);
  if (sqlite3_libversion_number() < OLDEST_HOST) {
    return refuse(api, message,
                  sqlite3_mprintf("rulemath needs SQLite 3.38 or later, and this is %s",
                                  sqlite3_libversion()));
  }
  const Sqlite *sqlite = copy_of_sqlite(api);
  if (!sqlite) {
    return refuse(api, message,
                  sqlite3_mprintf("rulemath serves %d copies of SQLite in this process already; "
                                  "for this one (%s), load a copy of the library's file",
                                  MOST_COPIES, sqlite3_libversion()));
  }
  Connection *connection = connection_new(sqlite, db);
  if (!connection) return SQLITE_NOMEM;
  const char *in_the_way = NULL;
  int code = register_all(connection, &in_the_way);
  connection_release(connection);
  if (code != SQLITE_BUSY || !in_the_way) return code;
  return refuse(api, message,
                sqlite3_mprintf("rulemath was not loaded: the connection has a function %s "
                                "already, which SQLite cannot replace while a statement runs. "
                                "Rename that function, or to replace it load rulemath with .load "
                                "or the host's own load_extension",
                                in_the_way));
}
