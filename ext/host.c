#include "host.h"

#include <pthread.h>

SQLITE_EXTENSION_INIT1

enum {
  FIRST_WITH_IS_INTERRUPTED = 3041000,
  FIRST_WITH_RESULT_SUBTYPE = 3045000,
  RESULT_SUBTYPE_FLAG = 0x001000000,
};

#ifdef SQLITE_CORE

// The static library calls SQLite directly. This routine is weak because an older SQLite lacks it.
__attribute__((weak)) int sqlite3_is_interrupted(sqlite3 *db);

void host_attach(const sqlite3_api_routines *api) { (void)api; }

static bool is_interrupted(void *db) {
  return sqlite3_is_interrupted != NULL && sqlite3_is_interrupted(db);
}

#else

typedef int (*IsInterrupted)(sqlite3 *);

// The table of routines only ever grows at its end, so a slot is found without its declaration.
#define IS_INTERRUPTED_SLOT (offsetof(sqlite3_api_routines, txn_state) + 14 * sizeof(IsInterrupted))
#if SQLITE_VERSION_NUMBER >= 3041000
_Static_assert(IS_INTERRUPTED_SLOT == offsetof(sqlite3_api_routines, is_interrupted), "wrong slot");
#endif

// Other threads may be reading the pointer, so a later load must not store it again.
void host_attach(const sqlite3_api_routines *api) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&lock);
  if (sqlite3_api != api) sqlite3_api = api;
  pthread_mutex_unlock(&lock);
}

static bool is_interrupted(void *db) {
  IsInterrupted routine;
  memcpy((void *)&routine, (const char *)sqlite3_api + IS_INTERRUPTED_SLOT, sizeof routine);
  return routine(db);
}

#endif

static void *resize(void *block, size_t size) { return sqlite3_realloc64(block, size); }
static void release(void *block) { sqlite3_free(block); }

const Allocator host_allocator = {resize, release};

Host host_of(sqlite3 *db) {
  return (Host){sqlite3_libversion_number() >= FIRST_WITH_IS_INTERRUPTED ? is_interrupted : NULL,
                db};
}

int host_result_subtype_flag(void) {
  return sqlite3_libversion_number() >= FIRST_WITH_RESULT_SUBTYPE ? RESULT_SUBTYPE_FLAG : 0;
}
