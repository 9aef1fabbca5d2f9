// The log of changes, and how the index follows it. rule_set.h explains the idea.
#include "rule_set.h"

#include "base/hash.h"

typedef struct {
  Change *items;
  size_t count, capacity;
} Changes;

// Sequence numbers come from a file, so they may be anything.
static int64_t moved(int64_t sequence, int64_t by) {
  return (int64_t)((uint64_t)sequence + (uint64_t)by);
}

static bool next_change(Task *task, sqlite3_stmt *log, Change *change) {
  USES_SQLITE(task->set->sqlite);
  if (!task_step(task, log)) return false;
  *change = (Change){sqlite3_column_int64(log, 0), sqlite3_column_int64(log, 1),
                     sqlite3_column_int64(log, 2)};
  return true;
}

void changes_add(Task *task, int64_t rowid) {
  USES_SQLITE(task->set->sqlite);
  Change newest = {0};
  sqlite3_stmt *log = task_statement(task, READ_CHANGES);
  next_change(task, log, &newest);
  sqlite3_reset(log);
  sqlite3_stmt *add = task_statement(task, ADD_CHANGE);
  sqlite3_bind_int64(add, 1, moved(newest.sequence, 1));
  sqlite3_bind_int64(add, 2, (int64_t)random_seed());
  sqlite3_bind_int64(add, 3, rowid);
  task_step(task, add);
  sqlite3_stmt *trim = task_statement(task, TRIM_CHANGES);
  sqlite3_bind_int64(trim, 1, moved(newest.sequence, 1 - LOGGED_CHANGES));
  task_step(task, trim);
}

static Change *place_of(RuleSet *set, int64_t sequence) {
  return &set->changes[(uint64_t)sequence % LOGGED_CHANGES];
}

static bool index_has(RuleSet *set, Change change) {
  const Change *own = place_of(set, change.sequence);
  return set->index && change.sequence <= set->newest && own->sequence == change.sequence &&
         own->stamp == change.stamp;
}

void rule_set_drop_index(RuleSet *set) {
  rule_index_free(set->index);
  set->index = NULL;
}

typedef struct {
  Task *task;
  Changes logged, undone; // the log's rows that the index lacks, and the other way round
  bool is_related;        // whether those are all that has changed
  bool is_compiling;
  int64_t rowid;
} Update;

static void find_undone(Update *update, int64_t common) {
  RuleSet *set = update->task->set;
  Changes *undone = &update->undone;
  for (int64_t sequence = set->newest; sequence > common && update->is_related; sequence--) {
    update->is_related = place_of(set, sequence)->sequence == sequence;
    PUSH(&update->task->call.context, undone->items, undone->count, undone->capacity,
         *place_of(set, sequence));
  }
}

// Reads the log back to a row that the index has, or to a gap.
static void compare_logs(Update *update) {
  Task *task = update->task;
  Changes *logged = &update->logged;
  sqlite3_stmt *log = task_statement(task, READ_CHANGES);
  Change change;
  while (logged->count < LOGGED_CHANGES && next_change(task, log, &change)) {
    if (logged->count > 0 && moved(change.sequence, 1) != logged->items[logged->count - 1].sequence)
      return;
    if (index_has(task->set, change)) {
      update->is_related = true;
      find_undone(update, change.sequence);
      if (update->is_related) {
        task->set->newest = change.sequence;
        return;
      }
    }
    PUSH(&task->call.context, logged->items, logged->count, logged->capacity, change);
  }
  if (logged->count > 0) return;
  task->code = SQLITE_CORRUPT_VTAB;
  fail(&task->call.context, CODE_DAMAGED, "its table of changes is empty; any write mends that");
}

static void put(Update *update, int64_t rowid, Source rule) {
  update->rowid = rowid;
  update->is_compiling = true;
  rule_index_put(&update->task->call.context, update->task->set->index, rowid, rule);
  update->is_compiling = false;
}

static void read_again(Update *update, Changes changes) {
  Task *task = update->task;
  USES_SQLITE(task->set->sqlite);
  for (size_t i = 0; i < changes.count; i++) {
    sqlite3_stmt *row = task_statement(task, READ_RULE);
    sqlite3_bind_int64(row, 1, changes.items[i].rowid);
    Source rule = task_step(task, row) ? task_stored_rule(task, row) : (Source){0};
    put(update, changes.items[i].rowid, rule);
  }
}

static void rebuild(Update *update) {
  Task *task = update->task;
  RuleSet *set = task->set;
  USES_SQLITE(set->sqlite);
  rule_set_drop_index(set);
  set->index = rule_index_new(&task->call.context, &set->declared.options);
  for (sqlite3_stmt *rows = task_statement(task, READ_RULES); task_step(task, rows);) {
    put(update, sqlite3_column_int64(rows, 0), task_stored_rule(task, rows));
  }
}

static void apply(Context *context, void *argument) {
  (void)context;
  Update *update = argument;
  RuleSet *set = update->task->set;
  if (update->is_related) {
    read_again(update, update->undone);
    read_again(update, update->logged);
  } else {
    memset(set->changes, 0, sizeof set->changes);
  }
  if (!update->is_related || rule_index_is_mostly_waste(set->index)) rebuild(update);
  for (size_t i = 0; i < update->logged.count; i++) {
    *place_of(set, update->logged.items[i].sequence) = update->logged.items[i];
  }
  if (update->logged.count > 0) set->newest = update->logged.items[0].sequence;
}

void changes_follow(Task *task) {
  Update update = {.task = task};
  compare_logs(&update);
  if (update.logged.count + update.undone.count == 0) return;
  if (attempt(&task->call.context, apply, &update)) return;
  rule_set_drop_index(task->set);
  if (update.is_compiling) task_fail_stored_rule(task, update.rowid);
  fail_again(&task->call.context);
}
