// Runs a rule set's methods, and its statements on the shadow tables.
#include "rule_set.h"

#include <inttypes.h>

#include "base/buffer.h"

static const char *const patterns[STATEMENT_COUNT] = {
    [READ_FORMAT] = "SELECT value FROM @_config` WHERE key = 'format'",
    [READ_CHANGES] = "SELECT sequence, stamp, rule_rowid FROM @_changes` ORDER BY sequence DESC",
    [ADD_CHANGE] = "INSERT INTO @_changes`(sequence, stamp, rule_rowid) VALUES (?, ?, ?)",
    [TRIM_CHANGES] = "DELETE FROM @_changes` WHERE sequence <= ?",
    [READ_RULES] = "SELECT rowid, $n FROM @_rules` ORDER BY rowid",
    [READ_RULE] = "SELECT rowid, $n FROM @_rules` WHERE rowid = ?",
    [READ_LAST_ROWID] = "SELECT max(rowid) FROM @_rules`",
    [INSERT_RULE] = "INSERT INTO @_rules`(rowid, $n) VALUES (?, $p)",
    [UPDATE_RULE] = "UPDATE @_rules` SET (rowid, $n) = (?, $p) WHERE rowid = ?",
    [DELETE_RULE] = "DELETE FROM @_rules` WHERE rowid = ?",
};

typedef struct {
  Task task;
  void (*work)(Task *task);
} Job;

static void run_job(Context *context, void *job) {
  context_lift_limits(context);
  ((Job *)job)->work(job);
}

static int report(RuleSet *set, int code, const char *kind, const char *message) {
  USES_SQLITE(set->sqlite);
  const char *name = set->declared.name ? set->declared.name : "jl_rules";
  sqlite3_free(set->base.zErrMsg);
  set->base.zErrMsg = sqlite3_mprintf("%s: %s%s%s", name, kind, *kind ? ": " : "", message);
  return set->base.zErrMsg ? code : SQLITE_NOMEM;
}

// A view or a trigger in place of a shadow table could call the table from its own statements.
int task_run(RuleSet *set, void (*work)(Task *task), void *argument) {
  USES_SQLITE(set->sqlite);
  if (set->is_busy) return report(set, SQLITE_LOCKED, "", "it is used by its own shadow tables");
  Job job;
  Call *call = &job.task.call;
  call_init(call, set->registration, &set->scratch, 0, NULL);
  job.task.set = set;
  job.task.argument = argument;
  job.task.code = SQLITE_ERROR;
  job.work = work;
  set->is_busy = true;
  bool has_succeeded = attempt(&call->context, run_job, &job);
  for (size_t i = 0; i < STATEMENT_COUNT; i++) {
    if (set->statements[i] && sqlite3_stmt_busy(set->statements[i]))
      sqlite3_reset(set->statements[i]);
  }
  set->is_busy = false;
  arena_reset(&set->scratch);
  if (has_succeeded) return SQLITE_OK;
  if (call_error_code(call) != SQLITE_ERROR) return call_error_code(call);
  return report(set, job.task.code, call->context.error.code, call->context.error.message);
}

static _Noreturn void fail_in_sqlite(Task *task, int code, const char *kind) {
  USES_SQLITE(task->set->sqlite);
  Context *context = &task->call.context;
  char message[ERROR_MESSAGE_SIZE / 2];
  if ((code & 0xFF) == SQLITE_NOMEM) fail_fatally(context, FAILURE_MEMORY);
  if (code == SQLITE_INTERRUPT) fail_fatally(context, FAILURE_INTERRUPT);
  task->code = code;
  fail(context, kind, "%s",
       error_shorten(text_of(sqlite3_errmsg(task->set->db)), message, sizeof message));
}

bool task_check(Task *task, int code) {
  if (code != SQLITE_OK && code != SQLITE_ROW && code != SQLITE_DONE)
    fail_in_sqlite(task, code, "");
  return code == SQLITE_ROW;
}

const char *task_sql(Task *task, const char *pattern) {
  const Declaration *declared = &task->set->declared;
  Buffer sql = {.context = &task->call.context};
  for (const char *at = pattern; *at; at++) {
    Text part = {at, 1};
    if (*at == '@') part = declared->shadow_start;
    if (*at == '$') {
      at++;
      part = *at == 'd'   ? declared->definitions
             : *at == 'n' ? declared->names
                          : declared->parameters;
    }
    buffer_add(&sql, part);
  }
  return buffer_finish(&sql).bytes;
}

sqlite3_stmt *task_statement(Task *task, Statement which) {
  RuleSet *set = task->set;
  USES_SQLITE(set->sqlite);
  sqlite3_stmt **statement = &set->statements[which];
  if (*statement) {
    sqlite3_reset(*statement);
    return *statement;
  }
  int code =
      sqlite3_prepare_v3(set->db, task_sql(task, patterns[which]), -1,
                         SQLITE_PREPARE_PERSISTENT | SQLITE_PREPARE_NO_VTAB, statement, NULL);
  if (code == SQLITE_ERROR) fail_in_sqlite(task, SQLITE_CORRUPT_VTAB, CODE_DAMAGED);
  task_check(task, code);
  return *statement;
}

bool task_step(Task *task, sqlite3_stmt *statement) {
  USES_SQLITE(task->set->sqlite);
  return task_check(task, sqlite3_step(statement));
}

Source task_source(Task *task, sqlite3_value *value) {
  task->call.count = 1;
  task->call.arguments = &value;
  Source source = call_source(&task->call, 0);
  task->call.count = 0;
  task->call.arguments = NULL;
  return source;
}

void task_check_format(Task *task) {
  USES_SQLITE(task->set->sqlite);
  sqlite3_stmt *format = task_statement(task, READ_FORMAT);
  bool is_stated = task_step(task, format) && sqlite3_column_type(format, 0) == SQLITE_INTEGER;
  int64_t version = is_stated ? sqlite3_column_int64(format, 0) : 0;
  sqlite3_reset(format);
  if (version > FORMAT_VERSION) {
    fail(&task->call.context, CODE_NEWER_FORMAT,
         "it is stored in format %" PRId64 ", and this version of rulemath knows only format %d",
         version, FORMAT_VERSION);
  }
  if (version == FORMAT_VERSION) return;
  task->code = SQLITE_CORRUPT_VTAB;
  fail(&task->call.context, CODE_DAMAGED, "its config table does not state a format version");
}

void task_fail_stored_rule(Task *task, int64_t rowid) {
  Context *context = &task->call.context;
  if (context->error.failure != FAILURE_ERROR) fail_again(context);
  Error cause = context->error;
  task->code = SQLITE_CORRUPT_VTAB;
  fail(context, CODE_DAMAGED, "update or delete rule %" PRId64 ", which does not compile: %s: %s",
       rowid, cause.code, cause.message);
}

Source task_stored_rule(Task *task, sqlite3_stmt *row) {
  USES_SQLITE(task->set->sqlite);
  Source rule = task_source(task, sqlite3_column_value(row, 1));
  return rule.content.bytes ? rule : (Source){TEXT(""), false};
}

void rule_set_drop_statements(RuleSet *set) {
  USES_SQLITE(set->sqlite);
  for (size_t i = 0; i < STATEMENT_COUNT; i++) {
    sqlite3_finalize(set->statements[i]);
    set->statements[i] = NULL;
  }
}
