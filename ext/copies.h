// The copies of SQLite in this process, such as Python's sqlite3 beside apsw.
//
// SQLite calls a function with a context that only the same copy's routines can read, and says
// nothing of which copy it is. So each copy gets callbacks of its own, from a fixed set that is
// compiled in, and the address that it calls tells us who is calling.
#ifndef RULEMATH_EXT_COPIES_H
#define RULEMATH_EXT_COPIES_H

#include "host.h"

enum { MOST_COPIES = 16 };

// The copy that has these routines, or NULL when MOST_COPIES others have loaded us.
const Sqlite *copy_of_sqlite(const sqlite3_api_routines *routines);

#endif
