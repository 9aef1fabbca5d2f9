// SELECT on a rule set: the rules that match a document, one rule, or all of them.
#include "rule_set.h"

#include "options.h"

// A plan's number. Its arguments come in the order of the first three.
enum {
  HAS_DOCUMENT = 1 << COLUMN_DOCUMENT,
  HAS_NOW = 1 << COLUMN_NOW,
  HAS_ROWID = 4,
  READS_ROWS = 8,
  UPDATES = 16,
};

enum { ARGUMENT_COUNT = 2, ROWID_COLUMN = -1, FIRST_CHUNK = 256 };

typedef struct {
  sqlite3_vtab_cursor base;
  int plan;
  bool knows_format, is_done;
  bool gave_no_document; // in the last call for a column
  sqlite3_value *arguments[ARGUMENT_COUNT];
  sqlite3_value **given; // during xFilter
  Arena arena;
  Rowids matches; // that are still to come
  int64_t rowid;
  Statement borrowed;
  sqlite3_stmt *row;
} Cursor;

// Passes the column's value to xFilter if the query fixes it. Gives false if it does, but not yet.
static bool take_equality(sqlite3_index_info *plan, int column, int flag, int *passed) {
  bool is_fixed = false;
  for (int i = 0; i < plan->nConstraint; i++) {
    const struct sqlite3_index_constraint *constraint = &plan->aConstraint[i];
    if (constraint->iColumn != column || constraint->op != SQLITE_INDEX_CONSTRAINT_EQ) continue;
    is_fixed = true;
    if (!constraint->usable) continue;
    plan->aConstraintUsage[i].argvIndex = ++*passed;
    plan->aConstraintUsage[i].omit = true;
    plan->idxNum |= flag;
    return true;
  }
  return !is_fixed;
}

// For `rowid = 1 OR rowid = x`, SQLite may ask about each side without the call's arguments. Such a
// plan must lose to a match, but cannot be refused: an UPDATE also claims to use every column.
int rule_set_plan(sqlite3_vtab *table, sqlite3_index_info *plan) {
  (void)table;
  int passed = 0;
  if (!take_equality(plan, COLUMN_DOCUMENT, HAS_DOCUMENT, &passed) ||
      !take_equality(plan, COLUMN_NOW, HAS_NOW, &passed))
    return SQLITE_CONSTRAINT;
  if (!(plan->idxNum & HAS_DOCUMENT)) take_equality(plan, ROWID_COLUMN, HAS_ROWID, &passed);
  bool lacks_argument = plan->colUsed & (HAS_DOCUMENT | HAS_NOW) & ~(unsigned)plan->idxNum;
  bool updates = plan->colUsed == UINT64_MAX;
  plan->estimatedRows = plan->idxNum & HAS_DOCUMENT ? 4 : plan->idxNum & HAS_ROWID ? 1 : 10000;
  plan->estimatedCost = (double)plan->estimatedRows * 4;
  if (lacks_argument && !(updates && plan->idxNum & HAS_DOCUMENT)) plan->estimatedCost *= 1e12;
  plan->orderByConsumed =
      plan->nOrderBy == 1 && plan->aOrderBy->iColumn == ROWID_COLUMN && !plan->aOrderBy->desc;
  if (plan->colUsed >> COLUMN_INDEXED) plan->idxNum |= READS_ROWS;
  if (updates) plan->idxNum |= UPDATES;
  return SQLITE_OK;
}

static RuleSet *set_of(const Cursor *cursor) { return (RuleSet *)cursor->base.pVtab; }

int rule_set_open(sqlite3_vtab *table, sqlite3_vtab_cursor **cursor) {
  const Allocator *allocator = &((RuleSet *)table)->sqlite->allocator;
  Cursor *opened = allocator->resize(NULL, sizeof *opened);
  if (!opened) return SQLITE_NOMEM;
  *opened = (Cursor){0};
  arena_init(&opened->arena, allocator, FIRST_CHUNK);
  *cursor = &opened->base;
  return SQLITE_OK;
}

static void clear(Cursor *cursor) {
  RuleSet *set = set_of(cursor);
  USES_SQLITE(set->sqlite);
  for (size_t i = 0; i < ARGUMENT_COUNT; i++) {
    sqlite3_value_free(cursor->arguments[i]);
    cursor->arguments[i] = NULL;
  }
  if (cursor->row && !set->statements[cursor->borrowed]) {
    sqlite3_reset(cursor->row);
    set->statements[cursor->borrowed] = cursor->row;
  } else {
    sqlite3_finalize(cursor->row);
  }
  cursor->row = NULL;
  cursor->is_done = true;
}

int rule_set_close(sqlite3_vtab_cursor *cursor) {
  Arena *arena = &((Cursor *)cursor)->arena;
  clear((Cursor *)cursor);
  arena_free(arena);
  arena->allocator->release(cursor);
  return SQLITE_OK;
}

static void borrow(Task *task, Cursor *cursor, Statement which) {
  cursor->row = task_statement(task, which);
  cursor->borrowed = which;
  task->set->statements[which] = NULL;
}

// A match that has been deleted while the cursor was open is passed over.
static void advance(Task *task) {
  USES_SQLITE(task->set->sqlite);
  Cursor *cursor = task->argument;
  if (!(cursor->plan & HAS_DOCUMENT)) {
    cursor->is_done = !task_step(task, cursor->row);
    if (!cursor->is_done) cursor->rowid = sqlite3_column_int64(cursor->row, 0);
    return;
  }
  for (cursor->is_done = true; cursor->is_done && cursor->matches.count > 0;) {
    cursor->rowid = *cursor->matches.items++;
    cursor->matches.count--;
    if (cursor->row) {
      sqlite3_reset(cursor->row);
      sqlite3_bind_int64(cursor->row, 1, cursor->rowid);
    }
    cursor->is_done = cursor->row && !task_step(task, cursor->row);
  }
}

static Options options_of(Task *task, sqlite3_value *now) {
  Context *context = &task->call.context;
  Options options = task->set->declared.options;
  Source source = task_source(task, now);
  if (!source.content.bytes) return options;
  options.now = option_now(context, value_string(source_text(context, source, "now")));
  options.has_now = true;
  return options;
}

static void find_matches(Task *task, Cursor *cursor) {
  Context *context = &task->call.context;
  Options options = options_of(task, cursor->arguments[COLUMN_NOW]);
  changes_follow(task);
  arena_reset(context->arena);
  Source document = task_source(task, cursor->arguments[COLUMN_DOCUMENT]);
  Rowids found = rule_index_match(context, task->set->index, &options, document);
  arena_reset(&cursor->arena);
  size_t size = found.count * sizeof *found.items;
  int64_t *kept = arena_allocate(&cursor->arena, size);
  if (!kept) fail_fatally(context, FAILURE_MEMORY);
  cursor->matches = (Rowids){memcpy(kept, found.items, size), found.count};
  if (cursor->plan & READS_ROWS && found.count > 0) borrow(task, cursor, READ_RULE);
}

static void start(Task *task) {
  USES_SQLITE(task->set->sqlite);
  Cursor *cursor = task->argument;
  sqlite3_value **given = cursor->given;
  for (size_t i = 0; i < ARGUMENT_COUNT; i++) {
    if (!(cursor->plan >> i & 1)) continue;
    cursor->arguments[i] = sqlite3_value_dup(*given++);
    if (!cursor->arguments[i]) fail_fatally(&task->call.context, FAILURE_MEMORY);
  }
  if (!cursor->knows_format) task_check_format(task);
  cursor->knows_format = true;
  if (cursor->plan & HAS_DOCUMENT) {
    find_matches(task, cursor);
  } else {
    borrow(task, cursor, cursor->plan & HAS_ROWID ? READ_RULE : READ_RULES);
    if (cursor->plan & HAS_ROWID) task_check(task, sqlite3_bind_value(cursor->row, 1, *given));
  }
  advance(task);
}

int rule_set_start(sqlite3_vtab_cursor *cursor, int plan, const char *unused, int count,
                   sqlite3_value **values) {
  (void)unused, (void)count;
  Cursor *own = (Cursor *)cursor;
  clear(own);
  own->plan = plan;
  own->given = values;
  return task_run(set_of(own), start, own);
}

// A NULL for jl_document would make `jl_document = x OR ...` lose its matches without a word. But
// UPDATE ... FROM copies every column in order, so in an UPDATE the NULL is given, and it is the
// next call that is refused unless it asks for the next column.
static void refuse_document(Task *task) {
  fail(&task->call.context, CODE_INVALID_ARGUMENTS,
       "jl_document has no value here; give the document in brackets after the table's name, or "
       "as jl_document = x outside any OR");
}

int rule_set_next(sqlite3_vtab_cursor *cursor) {
  Cursor *own = (Cursor *)cursor;
  return task_run(set_of(own), own->gave_no_document ? refuse_document : advance, own);
}

int rule_set_is_done(sqlite3_vtab_cursor *cursor) { return ((Cursor *)cursor)->is_done; }

typedef struct {
  Cursor *cursor;
  Task *task;
  bool is_indexed;
} Question;

static void analyze_row(Context *context, void *argument) {
  Question *question = argument;
  Source rule = task_stored_rule(question->task, question->cursor->row);
  question->is_indexed = rule_is_indexed(context, &question->task->set->declared.options, rule);
}

static void ask_if_indexed(Task *task) {
  Question *question = task->argument;
  question->task = task;
  if (!attempt(&task->call.context, analyze_row, question))
    task_fail_stored_rule(task, question->cursor->rowid);
}

int rule_set_column(sqlite3_vtab_cursor *cursor, sqlite3_context *sql, int column) {
  Cursor *own = (Cursor *)cursor;
  RuleSet *set = set_of(own);
  USES_SQLITE(set->sqlite);
  if (own->gave_no_document && column != COLUMN_DOCUMENT + 1)
    return task_run(set, refuse_document, NULL);
  own->gave_no_document = false;
  if (column >= COLUMN_RULE) {
    sqlite3_result_value(sql, sqlite3_column_value(own->row, 1 + column - COLUMN_RULE));
  } else if (sqlite3_vtab_nochange(sql)) {
    return SQLITE_OK;
  } else if (column == COLUMN_INDEXED) {
    Question question = {.cursor = own};
    int code = task_run(set, ask_if_indexed, &question);
    sqlite3_result_int(sql, question.is_indexed);
    return code;
  } else if (own->arguments[column]) {
    sqlite3_result_value(sql, own->arguments[column]);
  } else if (column == COLUMN_DOCUMENT) {
    if (!(own->plan & UPDATES)) return task_run(set, refuse_document, NULL);
    own->gave_no_document = true;
  }
  return SQLITE_OK;
}

int rule_set_rowid(sqlite3_vtab_cursor *cursor, sqlite3_int64 *rowid) {
  Cursor *own = (Cursor *)cursor;
  *rowid = own->rowid;
  return own->gave_no_document ? task_run(set_of(own), refuse_document, NULL) : SQLITE_OK;
}
