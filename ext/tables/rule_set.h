// The virtual table jl_rules: rules in three shadow tables, and an index of them in memory.
//
// Only the shadow tables hold state, so SQLite's own transactions cover all of it and the table
// needs no hooks for them. Each write first adds a row with a random stamp to a short log. Before a
// match, the index compares the log with its own copy, and reads again the rules that either has
// changed since their last common row. That is one answer to a write, a rollback, another
// connection's commit and a restored backup.
//
// Every method runs as a Task, so that errors, SQLite's included, can leave by a jump.
#ifndef RULEMATH_EXT_RULE_SET_H
#define RULEMATH_EXT_RULE_SET_H

#include "call.h"
#include "rule_set_index.h"

#define CODE_DAMAGED "Damaged Rule Set"
#define CODE_NEWER_FORMAT "Newer Format"

enum { FORMAT_VERSION = 1, LOGGED_CHANGES = 1000 };

// The table's columns. The user's follow, and from COLUMN_RULE on all are stored.
enum { COLUMN_DOCUMENT, COLUMN_NOW, COLUMN_INDEXED, COLUMN_RULE };

typedef enum {
  READ_FORMAT,
  READ_CHANGES, // the newest first
  ADD_CHANGE,
  TRIM_CHANGES,
  READ_RULES, // these two give the rowid, the rule and the user's columns
  READ_RULE,
  READ_LAST_ROWID,
  INSERT_RULE, // these two take the same
  UPDATE_RULE, // also takes the old rowid
  DELETE_RULE,
  STATEMENT_COUNT
} Statement;

typedef struct {
  int64_t sequence, stamp, rowid;
} Change;

// What CREATE VIRTUAL TABLE says. The texts are SQL, and the lists begin with the column `rule`.
typedef struct {
  const char *name;
  Text shadow_start; // what @ stands for
  Text definitions, names, parameters;
  int stored_count;
  Options options;
} Declaration;

typedef struct {
  sqlite3_vtab base;
  const Registration *registration;
  const Sqlite *sqlite;
  sqlite3 *db;
  Declaration declared;
  Arena arena;   // holds the declaration
  Arena scratch; // of the running task
  bool is_busy;
  sqlite3_stmt *statements[STATEMENT_COUNT]; // NULL until needed, and while lent to a cursor
  RuleIndex *index;                          // NULL until a match needs it
  int64_t newest;                            // the last change that the index has
  Change changes[LOGGED_CHANGES];            // that led to it, by their sequence number
} RuleSet;

typedef struct {
  Call call;
  RuleSet *set;
  void *argument;
  int code; // for SQLite, if the task fails on its input
} Task;

// rule_set_task.c

// Gives an SQLite result code, and leaves the message of a failure in the table.
int task_run(RuleSet *set, void (*work)(Task *task), void *argument);

// Raises the connection's error unless the code is one of success. Gives whether it is SQLITE_ROW.
bool task_check(Task *task, int code);

// SQL in which @ stands for the schema and the table's name, in quotes that the suffix of a
// shadow table must close. $d, $n and $p stand for the stored columns' definitions, names and
// parameters.
const char *task_sql(Task *task, const char *pattern);

// The statement, ready to be bound. The task resets it when it ends.
sqlite3_stmt *task_statement(Task *task, Statement which);
bool task_step(Task *task, sqlite3_stmt *statement);

Source task_source(Task *task, sqlite3_value *value);

// Raises unless the shadow tables are in the format that this version knows.
void task_check_format(Task *task);

// Raises that the stored rule does not compile, if that is what the last failure was.
_Noreturn void task_fail_stored_rule(Task *task, int64_t rowid);

// The rule in the statement's row.
Source task_stored_rule(Task *task, sqlite3_stmt *row);

void rule_set_drop_statements(RuleSet *set);

// rule_set_declaration.c

// Reads the arguments of xCreate. The result lies in the context's arena.
Declaration declaration_read(Call *call, int count, const char *const *words);

// rule_set_changes.c

// Notes that the rule is about to be added, changed or removed.
void changes_add(Task *task, int64_t rowid);

// Builds the index, or brings it up to date.
void changes_follow(Task *task);

void rule_set_drop_index(RuleSet *set);

// rule_set_write.c and rule_set_query.c, which are SQLite's methods

int rule_set_write(sqlite3_vtab *table, int count, sqlite3_value **values, sqlite3_int64 *rowid);
int rule_set_plan(sqlite3_vtab *table, sqlite3_index_info *plan);
int rule_set_open(sqlite3_vtab *table, sqlite3_vtab_cursor **cursor);
int rule_set_close(sqlite3_vtab_cursor *cursor);
int rule_set_start(sqlite3_vtab_cursor *cursor, int plan, const char *unused, int count,
                   sqlite3_value **values);
int rule_set_next(sqlite3_vtab_cursor *cursor);
int rule_set_is_done(sqlite3_vtab_cursor *cursor);
int rule_set_column(sqlite3_vtab_cursor *cursor, sqlite3_context *sql, int column);
int rule_set_rowid(sqlite3_vtab_cursor *cursor, sqlite3_int64 *rowid);

#endif
