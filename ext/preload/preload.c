// Named in LD_PRELOAD, this gives rulemath to every connection that a program opens through the
// system's libsqlite3. It starts SQLite before main, so the program's own calls to sqlite3_config
// come too late and fail.
#include <stdio.h>

#include "../rulemath.h"

__attribute__((constructor)) static void register_rulemath(void) {
  int code = sqlite3_auto_extension((void (*)(void))sqlite3_rulemath_init);
  if (code != SQLITE_OK) {
    (void)fprintf(stderr, "rulemath could not be preloaded: %s\n", sqlite3_errstr(code));
  }
}
