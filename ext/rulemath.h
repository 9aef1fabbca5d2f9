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

#define RULEMATH_VERSION "0.2.0"

#if defined(_WIN32) && !defined(SQLITE_CORE)
#define RULEMATH_EXPORT __declspec(dllexport)
#else
#define RULEMATH_EXPORT __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

// Returns an SQLite result code. On failure `*message`, unless `message` is NULL, may be set to
// text for sqlite3_free. The static library ignores `api`; the shared one needs SQLite to supply
// it.
RULEMATH_EXPORT int sqlite3_rulemath_init(sqlite3 *db, char **message,
                                          const sqlite3_api_routines *api);

#ifdef __cplusplus
}
#endif

#endif
