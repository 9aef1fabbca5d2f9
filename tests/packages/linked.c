// A program that links the static library. It prints the value of the query that it is given.
#include <rulemath.h>
#include <stdio.h>

// The engine and the glue have globals of these names, and must keep them to themselves.
const void *sqlite3_api;
int fail(const char *message);

int fail(const char *message) {
  (void)fprintf(stderr, "%s\n", message);
  return 1;
}

static int print_row(void *unused, int count, char **cells, char **names) {
  (void)unused, (void)count, (void)names;
  return puts(cells[0]) < 0;
}

static int answer(const char *query, int is_automatic) {
  if (is_automatic) sqlite3_auto_extension((void (*)(void))sqlite3_rulemath_init);
  sqlite3 *db;
  int code = sqlite3_open(":memory:", &db);
  if (code == SQLITE_OK && !is_automatic) code = sqlite3_rulemath_init(db, NULL, NULL);
  if (code == SQLITE_OK) code = sqlite3_exec(db, query, print_row, NULL, NULL);
  int status = code == SQLITE_OK ? 0 : fail(sqlite3_errmsg(db));
  sqlite3_close(db);
  return status;
}

int main(int count, char **arguments) {
  if (count != 2) return fail("usage: linked QUERY");
  return answer(arguments[1], 0) || answer(arguments[1], 1);
}
