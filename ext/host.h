// The SQLite that loaded us. One binary serves 3.38 and later, so anything newer is asked for by
// version at run time, whatever the headers of the build had.
//
// A process may hold several copies of SQLite, each with its own routines and heap. So there is no
// global table of routines: a function that calls SQLite first says which copy it means, with
// USES_SQLITE, and one that forgets does not compile.
#ifndef RULEMATH_EXT_HOST_H
#define RULEMATH_EXT_HOST_H

#include <sqlite3ext.h>

#include "base/context.h"

enum { OLDEST_HOST = 3038000, JSON_SUBTYPE = 'J' };

// One copy of SQLite. It lasts as long as the process; see copies.h.
typedef struct {
  const sqlite3_api_routines *routines;
  Allocator allocator; // SQLite's, so that its heap limits and statistics cover the engine
  // What this copy is given to call. Each passes on to the Callbacks of the function's Family.
  void (*call)(sqlite3_context *, int, sqlite3_value **);
  void (*inverse)(sqlite3_context *, int, sqlite3_value **);
  void (*value)(sqlite3_context *);
  void (*final)(sqlite3_context *);
} Sqlite;

// The macros of sqlite3ext.h call through whatever is named sqlite3_api. A static build calls
// SQLite directly, and ignores it.
#define USES_ROUTINES(table)                                                                       \
  const sqlite3_api_routines *const sqlite3_api __attribute__((unused)) = (table)
#define USES_SQLITE(sqlite) USES_ROUTINES((sqlite)->routines)

// The second may be asked only if the first is true.
bool host_can_tell_interrupts(const Sqlite *sqlite);
bool host_is_interrupted(const Sqlite *sqlite, sqlite3 *db);

// The flag that a function needs to return a subtype, or 0 on a host that has none.
int host_result_subtype_flag(const Sqlite *sqlite);

#endif
