// rulemath: JSONLogic, JSONata and exact rounding for SQLite.
//
// For programs that link the static library. Register it for every new connection:
//
//   sqlite3_auto_extension((void (*)(void))sqlite3_rulemath_init);
#ifndef RULEMATH_H
#define RULEMATH_H

#include <sqlite3.h>

#define RULEMATH_VERSION "0.1.0"

#ifdef __cplusplus
extern "C" {
#endif

// SQLite calls this, and supplies `api`.
__attribute__((visibility("default"))) int sqlite3_rulemath_init(sqlite3 *db, char **message,
                                                                 const sqlite3_api_routines *api);

#ifdef __cplusplus
}
#endif

#endif
