// INSERT, UPDATE and DELETE on a rule set.
//
// SQLite opens no savepoint around an INSERT of one row. So the rule is checked first,
// the change is logged next, which is harmless if no more follows, and one statement then makes it.
// That statement never says OR REPLACE, which under a user's unique index on the shadow table would
// remove a rule that the log does not name.
#include "rule_set.h"

#include <inttypes.h>

enum { OLD_ROWID, NEW_ROWID, FIRST_COLUMN };

typedef struct {
  sqlite3_value **values;
  int64_t rowid;
} Write;

static void remove_row(Task *task, int64_t rowid) {
  USES_SQLITE(task->set->sqlite);
  sqlite3_stmt *statement = task_statement(task, DELETE_RULE);
  sqlite3_bind_int64(statement, 1, rowid);
  task_step(task, statement);
}

static void delete_rule(Task *task) {
  USES_SQLITE(task->set->sqlite);
  int64_t rowid = sqlite3_value_int64(((Write *)task->argument)->values[OLD_ROWID]);
  task_check_format(task);
  changes_add(task, rowid);
  remove_row(task, rowid);
}

static int64_t next_rowid(Task *task) {
  USES_SQLITE(task->set->sqlite);
  sqlite3_stmt *last = task_statement(task, READ_LAST_ROWID);
  task_step(task, last);
  int64_t rowid = sqlite3_column_int64(last, 0);
  sqlite3_reset(last);
  if (rowid < INT64_MAX) return rowid + 1;
  fail(&task->call.context, CODE_OVERFLOW, "no rowid is above %" PRId64 ", so give one", rowid);
}

static int64_t given_rowid(Task *task, sqlite3_value *value) {
  USES_SQLITE(task->set->sqlite);
  int type = sqlite3_value_numeric_type(value);
  int64_t rowid = sqlite3_value_int64(value);
  if (type == SQLITE_INTEGER ||
      (type == SQLITE_FLOAT &&
       number_to_integer(number_double(sqlite3_value_double(value)), &rowid)))
    return rowid;
  task->code = SQLITE_MISMATCH;
  fail(&task->call.context, CODE_INVALID_ARGUMENTS, "a rowid must be an integer");
}

static void check_row(Task *task, sqlite3_value **columns, bool is_new) {
  USES_SQLITE(task->set->sqlite);
  Context *context = &task->call.context;
  for (int i = 0; i < COLUMN_RULE && is_new; i++) {
    if (sqlite3_value_type(columns[i]) != SQLITE_NULL)
      fail(context, CODE_INVALID_ARGUMENTS, "jl_document, jl_now and jl_indexed are not stored");
  }
  Source rule = task_source(task, columns[COLUMN_RULE]);
  if (!rule.content.bytes) fail(context, CODE_INVALID_ARGUMENTS, "a rule cannot be NULL");
  rule_is_indexed(context, &task->set->declared.options, rule);
}

// Whether a rule has the rowid. That raises, unless the statement says OR REPLACE.
static bool is_replaced(Task *task, int64_t rowid) {
  USES_SQLITE(task->set->sqlite);
  sqlite3_stmt *row = task_statement(task, READ_RULE);
  sqlite3_bind_int64(row, 1, rowid);
  bool is_taken = task_step(task, row);
  sqlite3_reset(row);
  if (!is_taken || sqlite3_vtab_on_conflict(task->set->db) == SQLITE_REPLACE) return is_taken;
  task->code = SQLITE_CONSTRAINT_ROWID;
  fail(&task->call.context, "", "UNIQUE constraint failed: a rule has the rowid %" PRId64, rowid);
}

static void store_rule(Task *task) {
  RuleSet *set = task->set;
  USES_SQLITE(set->sqlite);
  Write *write = task->argument;
  sqlite3_value **values = write->values;
  bool is_new = sqlite3_value_type(values[OLD_ROWID]) == SQLITE_NULL;
  int64_t old_rowid = sqlite3_value_int64(values[OLD_ROWID]);
  task_check_format(task);
  check_row(task, values + FIRST_COLUMN, is_new);
  bool is_given = !is_new || sqlite3_value_type(values[NEW_ROWID]) != SQLITE_NULL;
  write->rowid = is_given ? given_rowid(task, values[NEW_ROWID]) : next_rowid(task);
  bool moves = !is_new && write->rowid != old_rowid;
  bool replaces = is_given && (is_new || moves) && is_replaced(task, write->rowid);
  changes_add(task, write->rowid);
  if (moves) changes_add(task, old_rowid);
  if (moves && replaces) remove_row(task, write->rowid); // an UPDATE always has a savepoint
  bool inserts = is_new && !replaces;
  sqlite3_stmt *statement = task_statement(task, inserts ? INSERT_RULE : UPDATE_RULE);
  int count = set->declared.stored_count;
  sqlite3_bind_int64(statement, 1, write->rowid);
  for (int i = 0; i < count; i++) {
    task_check(task, sqlite3_bind_value(statement, 2 + i, values[FIRST_COLUMN + COLUMN_RULE + i]));
  }
  if (!inserts) sqlite3_bind_int64(statement, 2 + count, moves ? old_rowid : write->rowid);
  task_step(task, statement);
}

int rule_set_write(sqlite3_vtab *table, int count, sqlite3_value **values, sqlite3_int64 *rowid) {
  Write write = {values, 0};
  int code = task_run((RuleSet *)table, count == 1 ? delete_rule : store_rule, &write);
  *rowid = write.rowid;
  return code;
}
