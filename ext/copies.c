#include "copies.h"

#include "base/system.h"
#include "connection.h"

// A copy's `routines` are written once, under the lock, before any of its callbacks can run.
static Sqlite copies[MOST_COPIES];

static ALWAYS_INLINE const Registration *registration_of(int copy, sqlite3_context *sql) {
  USES_SQLITE(&copies[copy]);
  return sqlite3_user_data(sql);
}

#define DEFINE_CALLBACKS(copy)                                                                     \
  static void *resize_##copy(void *block, size_t size) {                                           \
    USES_SQLITE(&copies[copy]);                                                                    \
    return sqlite3_realloc64(block, size);                                                         \
  }                                                                                                \
  static void release_##copy(void *block) {                                                        \
    USES_SQLITE(&copies[copy]);                                                                    \
    sqlite3_free(block);                                                                           \
  }                                                                                                \
  static void call_##copy(sqlite3_context *sql, int count, sqlite3_value **arguments) {            \
    const Registration *registration = registration_of(copy, sql);                                 \
    registration->callbacks.call(registration, sql, count, arguments);                             \
  }                                                                                                \
  static void inverse_##copy(sqlite3_context *sql, int count, sqlite3_value **arguments) {         \
    const Registration *registration = registration_of(copy, sql);                                 \
    registration->callbacks.inverse(registration, sql, count, arguments);                          \
  }                                                                                                \
  static void value_##copy(sqlite3_context *sql) {                                                 \
    const Registration *registration = registration_of(copy, sql);                                 \
    registration->callbacks.value(registration, sql, 0, NULL);                                     \
  }                                                                                                \
  static void final_##copy(sqlite3_context *sql) {                                                 \
    const Registration *registration = registration_of(copy, sql);                                 \
    registration->callbacks.final(registration, sql, 0, NULL);                                     \
  }

#define UNUSED_COPY(copy)                                                                          \
  {NULL, {resize_##copy, release_##copy}, call_##copy, inverse_##copy, value_##copy, final_##copy},

#define FOR_EACH_COPY(X)                                                                           \
  X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15)

FOR_EACH_COPY(DEFINE_CALLBACKS)

static Sqlite copies[MOST_COPIES] = {FOR_EACH_COPY(UNUSED_COPY)};

const Sqlite *copy_of_sqlite(const sqlite3_api_routines *routines) {
#ifdef SQLITE_CORE
  routines = NULL; // a static build knows only the SQLite that it is linked with
#endif
  Sqlite *found = NULL;
  system_lock();
  for (Sqlite *copy = copies; copy < copies + MOST_COPIES && !found; copy++) {
    if (!copy->routines && routines) copy->routines = routines;
    if (copy->routines == routines) found = copy;
  }
  system_unlock();
  return found;
}
