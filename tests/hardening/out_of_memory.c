// Fails each allocation of each statement in turn: once alone, and once with all that follow it.
// Every run must end in SQLITE_NOMEM or as it would have, and leave nothing allocated.
//
// It is linked with an arena that has no chunks, so that each request of the engine, and of PCRE2,
// reaches the allocator.
#include <cjson/cJSON.h>
#include <stdio.h>
#include <stdlib.h>

#include "script.h"

// Past this many, a statement's allocations are in loops, and are tried at growing distances.
enum { TRIED_IN_TURN = 400 };

static sqlite3_mem_methods usual;

static struct {
  long countdown; // allocations until the failure; negative for none
  bool persists, has_failed;
  long live, failures;
} heap = {.countdown = -1};

static bool is_refused(void) {
  if (heap.countdown != 0) {
    heap.countdown -= heap.countdown > 0;
    return false;
  }
  heap.has_failed = true;
  if (!heap.persists) heap.countdown = -1;
  return true;
}

static void *take(int size) {
  void *block = is_refused() ? NULL : usual.xMalloc(size);
  heap.live += block != NULL;
  return block;
}

static void *retake(void *block, int size) {
  return is_refused() ? NULL : usual.xRealloc(block, size);
}

static void give_back(void *block) {
  heap.live--;
  usual.xFree(block);
}

static void take_over_allocation(void) {
  sqlite3_config(SQLITE_CONFIG_GETMALLOC, &usual);
  sqlite3_mem_methods failing = usual;
  failing.xMalloc = take;
  failing.xRealloc = retake;
  failing.xFree = give_back;
  sqlite3_config(SQLITE_CONFIG_MALLOC, &failing);
  sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0);
  cJSON_InitHooks(&(cJSON_Hooks){(void *(*)(size_t))sqlite3_malloc64, sqlite3_free});
}

static void arm(long turn, bool persists) {
  heap.countdown = turn;
  heap.persists = persists;
  heap.has_failed = false;
}

// Whether an allocation failed since `arm`.
static bool disarm(void) {
  heap.countdown = -1;
  heap.failures += heap.has_failed;
  return heap.has_failed;
}

static sqlite3 *open_database(void) {
  sqlite3 *db;
  require(sqlite3_open(":memory:", &db) == SQLITE_OK, "cannot open", ":memory:");
  return db;
}

// A new connection each time, as a program left in the cache would not be compiled again.
static bool try_statement(const char *text, Outcome expected, long turn, bool persists) {
  long live = heap.live;
  sqlite3 *db = open_database();
  sqlite3_stmt *statement;
  require(sqlite3_prepare_v2(db, text, -1, &statement, NULL) == SQLITE_OK, "no statement", text);
  arm(turn, persists);
  Outcome outcome = outcome_of(statement);
  bool has_failed = disarm();
  require(outcomes_equal(outcome, expected) || (has_failed && outcome.code == SQLITE_NOMEM),
          "a wrong result", text);
  require(persists || outcomes_equal(outcome_of_text(db, text), expected),
          "a wrong result afterwards", text);
  require(sqlite3_close(db) == SQLITE_OK && heap.live == live, "a leak", text);
  return has_failed;
}

static bool try_loading(long turn, bool persists) {
  const char *text = "SELECT * FROM jsonata_each('1'), jl_explain('1')";
  long live = heap.live;
  sqlite3 *db;
  arm(turn, persists);
  int code = sqlite3_open(":memory:", &db);
  if (code == SQLITE_OK) code = outcome_of_text(db, text).code;
  bool has_failed = disarm();
  // SQLite reports a table's constructor that had no memory as an ordinary error.
  require(code == SQLITE_OK || has_failed, "an error", "loading");
  require(sqlite3_close(db) == SQLITE_OK && heap.live == live, "a leak", "loading");
  return has_failed;
}

// After each step, the rule set's index must agree with the rules that are stored.
static const char *const rule_set_steps[] = {
    "CREATE VIRTUAL TABLE s USING jl_rules(name, options='{\"dialect\":\"classic\"}')",
    "INSERT INTO s VALUES ('{in:[{var:\"a\"},[1,\"x\"]]}', 1), ('{\"<\":[0,{var:\"b\"},9]}', 2)",
    "SELECT name, jl_indexed FROM s('{a:1,b:[2]}', '2025-01-01')",
    "SAVEPOINT p; UPDATE s SET rowid = 7, rule = 'true' WHERE rowid = 1",
    "DELETE FROM s WHERE jl_document = '{a:1}'",
    "ROLLBACK TO p; SELECT * FROM s('{a:1}')",
};

static void run_whole(sqlite3 *db, const char *text) {
  require(sqlite3_exec(db, text, NULL, NULL, NULL) == SQLITE_OK, sqlite3_errmsg(db), text);
}

static bool try_rule_set(size_t step, long turn, bool persists) {
  const char *text = rule_set_steps[step];
  long live = heap.live;
  sqlite3 *db = open_database();
  for (size_t i = 0; i < step; i++) run_whole(db, rule_set_steps[i]);
  arm(turn, persists);
  int code = sqlite3_exec(db, text, NULL, NULL, NULL);
  bool has_failed = disarm();
  require(code == SQLITE_OK || (has_failed && (code == SQLITE_NOMEM || step == 0)), "an error",
          text);
  if (step == 0 && code != SQLITE_OK) run_whole(db, text);
  Outcome matched = outcome_of_text(db, "SELECT rowid FROM s('{a:1,b:2}')");
  Outcome tested = outcome_of_text(db, "SELECT rowid FROM s WHERE jl_test(rule, '{a:1,b:2}')");
  require(matched.code == SQLITE_OK && outcomes_equal(matched, tested), "a wrong match afterwards",
          text);
  require(sqlite3_close(db) == SQLITE_OK && heap.live == live, "a leak", text);
  return has_failed;
}

static void sweep_rule_set(void) {
  for (size_t step = 0; step < sizeof rule_set_steps / sizeof *rule_set_steps; step++) {
    for (long turn = 0; try_rule_set(step, turn, false); turn++) try_rule_set(step, turn, true);
  }
}

// Returns false for a statement that needs tables, or a newer SQLite.
static bool sweep(const char *text) {
  sqlite3 *db = open_database();
  Outcome expected = outcome_of_text(db, text);
  sqlite3_close(db);
  if (expected.code != SQLITE_OK && expected.digest == 0) return false;
  for (long turn = 0; try_statement(text, expected, turn, false);) {
    try_statement(text, expected, turn, true);
    turn += turn < TRIED_IN_TURN ? 1 : turn;
  }
  return true;
}

int main(void) {
  Script script = script_read();
  size_t swept = 0;
  take_over_allocation();
  load_automatically();
  sqlite3_close(open_database());
  for (long turn = 0; try_loading(turn, false); turn++) try_loading(turn, true);
  sweep_rule_set();
  for (size_t i = 0; i < script.count; i++) swept += sweep(script.statements[i]);
  printf("%ld failed allocations in %zu statements ended cleanly\n", heap.failures, swept);
  script_free(script);
  return 0;
}
