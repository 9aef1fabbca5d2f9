#include "table.h"

#include "result.h"

enum { MOST_ARGUMENTS = 4, FIRST_CHUNK = 8192 };

typedef struct {
  sqlite3_vtab base;
  const Registration *registration;
} Table;

// The cells may point into the arguments, the program and the arena, so it holds all three.
typedef struct {
  sqlite3_vtab_cursor base;
  Arena arena;
  Compiled *compiled;
  sqlite3_value *arguments[MOST_ARGUMENTS];
  SqlValue *cells;
  size_t row, row_count;
} Cursor;

static const TableFunction *function_of(const sqlite3_vtab *table) {
  return ((const Table *)table)->registration->definition;
}

static const Sqlite *sqlite_of(const sqlite3_vtab *table) {
  return ((const Table *)table)->registration->sqlite;
}

static int table_connect(sqlite3 *db, void *registration, int count, const char *const *words,
                         sqlite3_vtab **out, char **message) {
  (void)count, (void)words, (void)message;
  USES_SQLITE(((const Registration *)registration)->sqlite);
  const TableFunction *function = ((const Registration *)registration)->definition;
  int code = sqlite3_declare_vtab(db, function->schema);
  if (code == SQLITE_OK) code = sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
  if (code != SQLITE_OK) return code;
  Table *table = sqlite3_malloc(sizeof *table);
  if (!table) return SQLITE_NOMEM;
  *table = (Table){.registration = registration};
  *out = &table->base;
  return SQLITE_OK;
}

static int table_disconnect(sqlite3_vtab *table) {
  USES_SQLITE(sqlite_of(table));
  sqlite3_free(table);
  return SQLITE_OK;
}

// The plan's number has a bit for each argument given. A plan that would run before one of them
// is known is refused, which is what puts the function on the inner side of a join.
static int table_plan(sqlite3_vtab *table, sqlite3_index_info *plan) {
  const TableFunction *function = function_of(table);
  int passed = 0;
  for (int argument = 0; argument < function->function.most; argument++) {
    int usable = -1;
    bool is_given = false;
    for (int i = 0; i < plan->nConstraint && usable < 0; i++) {
      const struct sqlite3_index_constraint *constraint = &plan->aConstraint[i];
      if (constraint->iColumn != function->column_count + argument ||
          constraint->op != SQLITE_INDEX_CONSTRAINT_EQ)
        continue;
      is_given = true;
      if (constraint->usable) usable = i;
    }
    if (!is_given) continue;
    if (usable < 0) return SQLITE_CONSTRAINT;
    plan->aConstraintUsage[usable].argvIndex = ++passed;
    plan->aConstraintUsage[usable].omit = 1;
    plan->idxNum |= 1 << argument;
  }
  plan->estimatedCost = plan->idxNum & 1 ? 10 : 1e30;
  plan->estimatedRows = 10;
  return SQLITE_OK;
}

static int cursor_open(sqlite3_vtab *table, sqlite3_vtab_cursor **out) {
  USES_SQLITE(sqlite_of(table));
  Cursor *cursor = sqlite3_malloc(sizeof *cursor);
  if (!cursor) return SQLITE_NOMEM;
  memset(cursor, 0, sizeof *cursor);
  arena_init(&cursor->arena, &sqlite_of(table)->allocator, FIRST_CHUNK);
  *out = &cursor->base;
  return SQLITE_OK;
}

static void cursor_clear(Cursor *cursor) {
  USES_SQLITE(sqlite_of(cursor->base.pVtab));
  for (size_t i = 0; i < MOST_ARGUMENTS; i++) {
    sqlite3_value_free(cursor->arguments[i]);
    cursor->arguments[i] = NULL;
  }
  compiled_release(cursor->compiled);
  cursor->compiled = NULL;
  cursor->row = cursor->row_count = 0;
  arena_reset(&cursor->arena);
}

static int cursor_close(sqlite3_vtab_cursor *base) {
  USES_SQLITE(sqlite_of(base->pVtab));
  Cursor *cursor = (Cursor *)base;
  cursor_clear(cursor);
  arena_free(&cursor->arena);
  sqlite3_free(cursor);
  return SQLITE_OK;
}

typedef struct {
  Call call;
  Cursor *cursor;
} Filling;

static void fill(Context *context, void *argument) {
  Call *call = &((Filling *)argument)->call;
  Cursor *cursor = ((Filling *)argument)->cursor;
  const TableFunction *function = function_of(cursor->base.pVtab);
  if (!cursor->arguments[0])
    fail(context, CODE_INVALID_ARGUMENTS, "the first argument, which says what to run, is missing");
  Compiled *compiled = rule_program(call);
  if (!compiled) return;
  cursor->compiled = compiled_retain(compiled);
  Value rows = function->produce(call, compiled);
  size_t width = (size_t)function->column_count;
  cursor->cells = NEW_ARRAY(context, SqlValue, rows.length * width);
  for (size_t i = 0; i < rows.length * width; i++) {
    Value cell = rows.as.items[i / width].as.items[i % width];
    spend(context, 1 + (cell.type == VALUE_STRING ? cell.length / 16 : 0));
    cursor->cells[i] = sql_value(context, compiled->key.language, cell, RESULT_NATURAL);
  }
  cursor->row_count = rows.length;
}

static int cursor_start(sqlite3_vtab_cursor *base, int given, const char *unused, int count,
                        sqlite3_value **values) {
  (void)unused, (void)count;
  USES_SQLITE(sqlite_of(base->pVtab));
  Cursor *cursor = (Cursor *)base;
  cursor_clear(cursor);
  int argument_count = 0;
  for (; given >> argument_count; argument_count++) {
    if (!(given >> argument_count & 1)) continue;
    if (!(cursor->arguments[argument_count] = sqlite3_value_dup(*values++))) return SQLITE_NOMEM;
  }
  Filling filling;
  filling.cursor = cursor;
  Call *call = &filling.call;
  call_init(call, ((const Table *)base->pVtab)->registration, &cursor->arena, argument_count,
            cursor->arguments);
  if (attempt(&call->context, fill, &filling)) return SQLITE_OK;
  if (!call_failed_on_input(call)) return call_error_code(call);
  if (call->forgives) return SQLITE_OK;
  ErrorText text;
  call_error_text(call, call->function->name, &text);
  sqlite3_free(base->pVtab->zErrMsg);
  base->pVtab->zErrMsg = sqlite3_mprintf("%s", text.text);
  return base->pVtab->zErrMsg ? SQLITE_ERROR : SQLITE_NOMEM;
}

static int cursor_next(sqlite3_vtab_cursor *cursor) {
  ((Cursor *)cursor)->row++;
  return SQLITE_OK;
}

static int cursor_is_done(sqlite3_vtab_cursor *cursor) {
  return ((Cursor *)cursor)->row >= ((Cursor *)cursor)->row_count;
}

static int cursor_column(sqlite3_vtab_cursor *base, sqlite3_context *sql, int column) {
  USES_SQLITE(sqlite_of(base->pVtab));
  const Cursor *cursor = (Cursor *)base;
  int width = function_of(base->pVtab)->column_count;
  if (column < width) {
    result_value(sqlite_of(base->pVtab), sql,
                 &cursor->cells[cursor->row * (size_t)width + (size_t)column]);
  } else if (cursor->arguments[column - width]) {
    sqlite3_result_value(sql, cursor->arguments[column - width]);
  }
  return SQLITE_OK;
}

static int cursor_rowid(sqlite3_vtab_cursor *cursor, sqlite3_int64 *rowid) {
  *rowid = (sqlite3_int64)((Cursor *)cursor)->row;
  return SQLITE_OK;
}

int register_table(Connection *connection, const TableFunction *function) {
  USES_SQLITE(connection->sqlite);
  static const sqlite3_module module = {
      .xConnect = table_connect,
      .xBestIndex = table_plan,
      .xDisconnect = table_disconnect,
      .xOpen = cursor_open,
      .xClose = cursor_close,
      .xFilter = cursor_start,
      .xNext = cursor_next,
      .xEof = cursor_is_done,
      .xColumn = cursor_column,
      .xRowid = cursor_rowid,
  };
  Registration *registration = registration_new(connection, function);
  if (!registration) return SQLITE_NOMEM;
  return sqlite3_create_module_v2(connection->db, function->function.name, &module, registration,
                                  registration_free);
}
