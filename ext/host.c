#include "host.h"

enum {
  FIRST_WITH_IS_INTERRUPTED = 3041000,
  FIRST_WITH_RESULT_SUBTYPE = 3045000,
  RESULT_SUBTYPE_FLAG = 0x001000000,
};

typedef int (*IsInterrupted)(sqlite3 *);

#ifdef SQLITE_CORE

// The static library calls SQLite directly. This routine is weak because an older SQLite lacks it.
__attribute__((weak)) int sqlite3_is_interrupted(sqlite3 *db);

static IsInterrupted find_is_interrupted(const Sqlite *sqlite) {
  (void)sqlite;
  return sqlite3_is_interrupted;
}

#else

// The table of routines only ever grows at its end, so a slot is found without its declaration.
#define IS_INTERRUPTED_SLOT (offsetof(sqlite3_api_routines, txn_state) + 14 * sizeof(IsInterrupted))
#if SQLITE_VERSION_NUMBER >= 3041000
_Static_assert(IS_INTERRUPTED_SLOT == offsetof(sqlite3_api_routines, is_interrupted), "wrong slot");
#endif

static IsInterrupted find_is_interrupted(const Sqlite *sqlite) {
  IsInterrupted routine;
  memcpy((void *)&routine, (const char *)sqlite->routines + IS_INTERRUPTED_SLOT, sizeof routine);
  return routine;
}

#endif

bool host_can_tell_interrupts(const Sqlite *sqlite) {
  USES_SQLITE(sqlite);
  return sqlite3_libversion_number() >= FIRST_WITH_IS_INTERRUPTED && find_is_interrupted(sqlite);
}

bool host_is_interrupted(const Sqlite *sqlite, sqlite3 *db) {
  return find_is_interrupted(sqlite)(db);
}

int host_result_subtype_flag(const Sqlite *sqlite) {
  USES_SQLITE(sqlite);
  return sqlite3_libversion_number() >= FIRST_WITH_RESULT_SUBTYPE ? RESULT_SUBTYPE_FLAG : 0;
}
