// The entry point.
#include "rulemath.h"

#include "functions.h"
#include "result.h"

static void run_version(Call *call) { result_text(call->sql, TEXT(RULEMATH_VERSION)); }

static const Function version_function[] = {{"rulemath_version", 0, 0, run_version, NULL, 0}, {0}};

static int register_all(sqlite3 *db, Connection *connection) {
  int code = register_functions(db, connection, version_function);
  // A running statement, such as SELECT load_extension(...), bars replacing a function. That the
  // function is there means that rulemath is loaded.
  if (code == SQLITE_BUSY) return SQLITE_OK;
  if (code == SQLITE_OK) code = register_functions(db, connection, rule_functions);
  if (code == SQLITE_OK) code = register_rounding(db, connection);
  if (code == SQLITE_OK) code = register_functions(db, connection, format_functions);
  if (code == SQLITE_OK) code = register_aggregates(db, connection);
  return code == SQLITE_OK ? register_tables(db, connection) : code;
}

int sqlite3_rulemath_init(sqlite3 *db, char **message, const sqlite3_api_routines *api) {
  host_attach(api);
  if (sqlite3_libversion_number() < OLDEST_HOST) {
    if (!message) return SQLITE_ERROR;
    *message = sqlite3_mprintf("rulemath needs SQLite 3.38 or later, and this is %s",
                               sqlite3_libversion());
    return SQLITE_ERROR;
  }
  Connection *connection = connection_new(db);
  if (!connection) return SQLITE_NOMEM;
  int code = register_all(db, connection);
  connection_release(connection);
  return code;
}
