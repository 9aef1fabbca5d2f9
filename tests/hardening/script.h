// What the C programs here share: the statements of corpus.py, and a way to compare their results.
#ifndef RULEMATH_TESTS_HARDENING_SCRIPT_H
#define RULEMATH_TESTS_HARDENING_SCRIPT_H

#include <sqlite3.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  char **statements;
  size_t count;
} Script;

// Reads statements, each followed by a zero byte, from standard input.
Script script_read(void);
void script_free(Script script);

// Makes every new connection load rulemath.
void load_automatically(void);

typedef struct {
  int code;
  uint64_t digest; // of the rows, or of the error's message
} Outcome;

// Runs a prepared statement to its end, and finalizes it.
Outcome outcome_of(sqlite3_stmt *statement);
Outcome outcome_of_text(sqlite3 *db, const char *text);

static inline bool outcomes_equal(Outcome left, Outcome right) {
  return left.code == right.code && left.digest == right.digest;
}

// Ends the program unless `holds`.
void require(bool holds, const char *what, const char *statement);

#endif
