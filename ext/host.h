// The SQLite that loaded us. One binary serves 3.38 and later, so anything newer is asked for by
// version at run time, whatever the headers of the build had.
#ifndef RULEMATH_EXT_HOST_H
#define RULEMATH_EXT_HOST_H

#include <sqlite3ext.h>

#include "base/context.h"

SQLITE_EXTENSION_INIT3

enum { OLDEST_HOST = 3038000, JSON_SUBTYPE = 'J' };

// Takes note of the host's routines. Call it before any of them.
void host_attach(const sqlite3_api_routines *api);

// SQLite's allocator, so that its heap limits and statistics cover the engine.
extern const Allocator host_allocator;

Host host_of(sqlite3 *db);

// The flag that a function needs to return a subtype, or 0 on a host that has none.
int host_result_subtype_flag(void);

#endif
