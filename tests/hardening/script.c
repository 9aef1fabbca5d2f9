#include "script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../ext/rulemath.h"

void require(bool holds, const char *what, const char *statement) {
  if (holds) return;
  (void)fprintf(stderr, "FAILED: %s: %s\n", what, statement);
  abort();
}

Script script_read(void) {
  Script script = {0};
  char *text = NULL;
  for (size_t size = 0; getdelim(&text, &size, '\0', stdin) > 0; text = NULL) {
    char **statements = realloc(script.statements, (script.count + 1) * sizeof(char *));
    if (!statements) abort();
    statements[script.count++] = text;
    script.statements = statements;
  }
  free(text);
  require(script.count > 0, "no statements", "standard input");
  return script;
}

void script_free(Script script) {
  for (size_t i = 0; i < script.count; i++) free(script.statements[i]);
  free(script.statements);
}

void load_automatically(void) { sqlite3_auto_extension((void (*)(void))sqlite3_rulemath_init); }

static uint64_t absorb(uint64_t digest, const void *bytes, size_t size) {
  for (size_t i = 0; i < size; i++) digest = (digest ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3;
  return digest + size + 1;
}

// Asks for no conversion, which could allocate.
static uint64_t absorb_cell(uint64_t digest, sqlite3_stmt *statement, int column) {
  int type = sqlite3_column_type(statement, column);
  digest = absorb(digest, &type, sizeof type);
  if (type == SQLITE_TEXT || type == SQLITE_BLOB) {
    const void *bytes = sqlite3_column_blob(statement, column);
    return absorb(digest, bytes, bytes ? (size_t)sqlite3_column_bytes(statement, column) : 0);
  }
  double real = sqlite3_column_double(statement, column);
  return absorb(digest, &real, sizeof real) + (uint64_t)sqlite3_column_int64(statement, column);
}

Outcome outcome_of(sqlite3_stmt *statement) {
  sqlite3 *db = sqlite3_db_handle(statement);
  uint64_t digest = 0;
  while (sqlite3_step(statement) == SQLITE_ROW) {
    for (int column = 0; column < sqlite3_column_count(statement); column++) {
      digest = absorb_cell(digest, statement, column);
    }
  }
  int code = sqlite3_finalize(statement);
  if (code == SQLITE_OK) return (Outcome){code, digest};
  // SQLite itself may have had no memory for the message, and then it gives the code's.
  const char *message = sqlite3_errmsg(db);
  bool is_lost = strcmp(message, sqlite3_errstr(SQLITE_NOMEM)) == 0 ||
                 strcmp(message, sqlite3_errstr(SQLITE_ERROR)) == 0;
  return (Outcome){is_lost ? SQLITE_NOMEM : code, absorb(0, message, strlen(message))};
}

Outcome outcome_of_text(sqlite3 *db, const char *text) {
  sqlite3_stmt *statement;
  int code = sqlite3_prepare_v2(db, text, -1, &statement, NULL);
  return code == SQLITE_OK ? outcome_of(statement) : (Outcome){code, 0};
}
