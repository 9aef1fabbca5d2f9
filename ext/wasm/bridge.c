// What SQLite needs of a system, in a module that has no files, and the calls that JavaScript
// cannot make for itself because they pass C functions.
#include <sqlite3.h>
#include <time.h>

#include "base/hash.h"
#include "base/system.h"
#include "rulemath.h"

FROM_HOST("call_function") void host_call(sqlite3_context *sql, int count, sqlite3_value **values);
FROM_HOST("forget_function") void host_forget(void *function);
FROM_HOST("local_time") void host_local_time(double seconds, struct tm *fields);

struct tm *bridge_local_time(const time_t *seconds, struct tm *fields);
int bridge_open(sqlite3 **db);
int bridge_define(sqlite3 *db, const char *name, int count, int flags, void *function);

static int open_file(sqlite3_vfs *vfs, const char *name, sqlite3_file *file, int flags, int *used) {
  (void)vfs, (void)name, (void)flags, (void)used;
  file->pMethods = NULL;
  return SQLITE_CANTOPEN;
}

static int find_file(sqlite3_vfs *vfs, const char *name, int flags, int *exists) {
  (void)vfs, (void)name, (void)flags;
  *exists = 0;
  return SQLITE_OK;
}

static int full_path(sqlite3_vfs *vfs, const char *name, int size, char *path) {
  (void)vfs;
  sqlite3_snprintf(size, path, "%s", name);
  return SQLITE_OK;
}

static int randomness(sqlite3_vfs *vfs, int size, char *bytes) {
  (void)vfs;
  for (int i = 0; i < size; i++) bytes[i] = (char)random_seed();
  return size;
}

static int sleep_not(sqlite3_vfs *vfs, int microseconds) {
  (void)vfs;
  return microseconds;
}

// SQLite counts milliseconds from the start of the Julian period.
static int current_time(sqlite3_vfs *vfs, sqlite3_int64 *now) {
  (void)vfs;
  *now = system_milliseconds() + INT64_C(210866760000000);
  return SQLITE_OK;
}

// Stands for localtime_r, since only JavaScript knows the time zone.
struct tm *bridge_local_time(const time_t *seconds, struct tm *fields) {
  host_local_time((double)*seconds, fields);
  return fields;
}

int sqlite3_os_init(void) {
  static sqlite3_vfs no_files = {.iVersion = 2,
                                 .szOsFile = sizeof(sqlite3_file),
                                 .mxPathname = 512,
                                 .zName = "no-files",
                                 .xOpen = open_file,
                                 .xAccess = find_file,
                                 .xFullPathname = full_path,
                                 .xRandomness = randomness,
                                 .xSleep = sleep_not,
                                 .xCurrentTimeInt64 = current_time};
  return sqlite3_vfs_register(&no_files, 1);
}

int sqlite3_os_end(void) { return SQLITE_OK; }

int bridge_open(sqlite3 **db) {
  int code = sqlite3_open(":memory:", db);
  return code != SQLITE_OK ? code : sqlite3_rulemath_init(*db, NULL, NULL);
}

// `function` is the number by which JavaScript knows it.
int bridge_define(sqlite3 *db, const char *name, int count, int flags, void *function) {
  return sqlite3_create_function_v2(db, name, count, SQLITE_UTF8 | flags, function, host_call, NULL,
                                    NULL, host_forget);
}
