// A SQLite older than 3.38 is refused with a message, before any routine that it may lack is used.
#define SQLITE_CORE // for the table of routines without the macros that call through it
#include <sqlite3ext.h>
#include <stdio.h>
#include <string.h>

#include "../../ext/rulemath.h"
#include "script.h"

static int version_number(void) { return 3037002; }
static const char *version(void) { return "3.37.2"; }

int main(void) {
  static const sqlite3_api_routines routines = {.libversion_number = version_number,
                                                .libversion = version,
                                                .mprintf = sqlite3_mprintf,
                                                .free = sqlite3_free};
  char *message = NULL;
  require(sqlite3_rulemath_init(NULL, NULL, &routines) == SQLITE_ERROR &&
              sqlite3_rulemath_init(NULL, &message, &routines) == SQLITE_ERROR,
          "no refusal", version());
  require(message &&
              strcmp(message, "rulemath needs SQLite 3.38 or later, and this is 3.37.2") == 0,
          "a wrong message", version());
  sqlite3_free(message);
  printf("SQLite %s is refused\n", version());
  return 0;
}
