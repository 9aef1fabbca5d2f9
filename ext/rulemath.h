// rulemath: JSONLogic, JSONata and exact rounding for SQLite.
//
// For programs that link the static library. Register it for every new connection:
//
//   sqlite3_auto_extension((void (*)(void))sqlite3_rulemath_init);
//
// or for one: sqlite3_rulemath_init(db, &message, NULL).
#ifndef RULEMATH_H
#define RULEMATH_H

#include <sqlite3.h>

#define RULEMATH_VERSION "0.1.0"

#ifdef __cplusplus
extern "C" {
#endif

// Returns an SQLite result code. On failure `*message`, unless `message` is NULL, may be set to
// text for sqlite3_free. The static library ignores `api`; the shared one needs SQLite to supply
// it.
__attribute__((visibility("default"))) int sqlite3_rulemath_init(sqlite3 *db, char **message,
                                                                 const sqlite3_api_routines *api);

#ifdef __cplusplus
}
#endif

#endif
