#include "table.h"

#include "bindings.h"
#include "plan.h"
#include "rowid.h"

enum { FIRST_CHUNK = 8192 };

typedef struct {
  sqlite3_vtab_cursor base;
  Arena arena;
  Arguments arguments;
  Rows rows;
  size_t row; // among `rows`
  int64_t rowid;
  Numbering numbering;
  SqlValue extra_cell;
  struct KeptBindings *bindings; // serve the next start too, if it has the same
} Cursor;

typedef struct {
  sqlite3_vtab base;
  const Registration *registration;
  unsigned plan_count;
  Cursor *unstarted; // the newest cursor, until it starts
} Table;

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

// Takes over a message from sqlite3_mprintf.
static int refuse(sqlite3_vtab *table, char *message) {
  USES_SQLITE(sqlite_of(table));
  sqlite3_free(table->zErrMsg);
  table->zErrMsg = message;
  return message ? SQLITE_ERROR : SQLITE_NOMEM;
}

static int table_plan(sqlite3_vtab *table, sqlite3_index_info *plan) {
  USES_SQLITE(sqlite_of(table));
  const TableFunction *function = function_of(table);
  int code = plan_table(sqlite_of(table), function, ((Table *)table)->plan_count++, plan);
  if (code != SQLITE_RANGE) return code;
  return refuse(table, sqlite3_mprintf("%s: Invalid Arguments: there are more than its %d "
                                       "arguments, or its last hidden column is compared with =",
                                       function->function.name, function->function.most));
}

static int cursor_open(sqlite3_vtab *table, sqlite3_vtab_cursor **out) {
  USES_SQLITE(sqlite_of(table));
  Cursor *cursor = sqlite3_malloc(sizeof *cursor);
  if (!cursor) return SQLITE_NOMEM;
  memset(cursor, 0, sizeof *cursor);
  arena_init(&cursor->arena, &sqlite_of(table)->allocator, FIRST_CHUNK);
  ((Table *)table)->unstarted = cursor;
  *out = &cursor->base;
  return SQLITE_OK;
}

static void free_arguments(const Sqlite *sqlite, const Arguments *arguments) {
  USES_SQLITE(sqlite);
  for (int i = 0; i < arguments->count; i++) sqlite3_value_free(arguments->values[i]);
}

// For each branch of an OR, SQLite may open a new cursor and then close the last. The scan goes on
// in the new one, so that inherits the numbering.
static int cursor_close(sqlite3_vtab_cursor *base) {
  USES_SQLITE(sqlite_of(base->pVtab));
  Cursor *cursor = (Cursor *)base;
  Cursor *heir = ((Table *)base->pVtab)->unstarted;
  ((Table *)base->pVtab)->unstarted = NULL;
  if (heir && heir != cursor) {
    heir->numbering = cursor->numbering;
    heir->arguments = cursor->arguments;
  } else {
    free_arguments(sqlite_of(base->pVtab), &cursor->arguments);
  }
  compiled_release(cursor->rows.compiled);
  bindings_release(cursor->bindings);
  arena_free(&cursor->arena);
  sqlite3_free(cursor);
  return SQLITE_OK;
}

typedef struct {
  Call call;
  Cursor *cursor;
  void (*work)(Call *call, Cursor *cursor);
} Job;

static void run_job(Context *context, void *argument) {
  (void)context;
  Job *job = argument;
  job->work(&job->call, job->cursor);
}

// Runs `work` as a call of the function, and gives an SQLite result code.
static int run(Cursor *cursor, void (*work)(Call *call, Cursor *cursor)) {
  sqlite3_vtab *table = cursor->base.pVtab;
  USES_SQLITE(sqlite_of(table));
  Job job;
  job.cursor = cursor;
  job.work = work;
  Call *call = &job.call;
  call_init(call, ((const Table *)table)->registration, &cursor->arena, cursor->arguments.count,
            cursor->arguments.values);
  call->cursor_bindings = &cursor->bindings;
  if (attempt(&call->context, run_job, &job)) return SQLITE_OK;
  cursor->rows.count = 0;
  if (call_error_code(call) != SQLITE_ERROR) return call_error_code(call);
  if (call_is_forgiven(call)) return SQLITE_OK;
  ErrorText text;
  call_error_text(call, call->function->name, &text);
  return refuse(table, sqlite3_mprintf("%s", text.text));
}

static void start_rows(Call *call, Cursor *cursor) {
  const TableFunction *function = function_of(cursor->base.pVtab);
  if (!cursor->arguments.values[0]) {
    fail(&call->context, CODE_INVALID_ARGUMENTS, "the first argument, %s, is missing",
         function->first_argument);
  }
  function->start(call, &cursor->rows);
}

static void resume_rows(Call *call, Cursor *cursor) {
  function_of(cursor->base.pVtab)->resume(call, &cursor->rows);
}

static void make_extra_cell(Call *call, Cursor *cursor) {
  cursor->extra_cell =
      function_of(cursor->base.pVtab)->extra_cell(call, &cursor->rows, cursor->row);
}

// SQLite's own values last only while the cursor starts.
static bool copy_arguments(const Sqlite *sqlite, int given, sqlite3_value **values,
                           Arguments *copies) {
  USES_SQLITE(sqlite);
  for (*copies = (Arguments){0}; given >> copies->count; copies->count++) {
    if (!(given >> copies->count & 1)) continue;
    if (!(copies->values[copies->count] = sqlite3_value_dup(*values++))) return false;
  }
  return true;
}

static int cursor_start(sqlite3_vtab_cursor *base, int plan, const char *unused, int count,
                        sqlite3_value **values) {
  (void)unused, (void)count;
  const Sqlite *sqlite = sqlite_of(base->pVtab);
  Cursor *cursor = (Cursor *)base;
  ((Table *)base->pVtab)->unstarted = NULL;
  compiled_release(cursor->rows.compiled);
  cursor->rows = (Rows){0};
  cursor->row = 0;
  arena_reset(&cursor->arena);
  Arguments before = cursor->arguments;
  bool is_copied = copy_arguments(sqlite, plan & PLAN_ARGUMENTS, values, &cursor->arguments);
  cursor->rowid = first_rowid(sqlite, &cursor->numbering, plan, &before, &cursor->arguments);
  free_arguments(sqlite, &before);
  return is_copied ? run(cursor, start_rows) : SQLITE_NOMEM;
}

static int cursor_next(sqlite3_vtab_cursor *base) {
  Cursor *cursor = (Cursor *)base;
  cursor->rowid++;
  if (++cursor->row < cursor->rows.count || !function_of(base->pVtab)->resume) return SQLITE_OK;
  cursor->row = 0;
  return run(cursor, resume_rows);
}

static int cursor_is_done(sqlite3_vtab_cursor *cursor) {
  return ((Cursor *)cursor)->row >= ((Cursor *)cursor)->rows.count;
}

static int cursor_column(sqlite3_vtab_cursor *base, sqlite3_context *sql, int column) {
  const Sqlite *sqlite = sqlite_of(base->pVtab);
  USES_SQLITE(sqlite);
  Cursor *cursor = (Cursor *)base;
  const TableFunction *function = function_of(base->pVtab);
  int width = function->column_count;
  if (column < width) {
    result_value(sqlite, sql, &cursor->rows.cells[cursor->row * (size_t)width + (size_t)column]);
  } else if (column == width + function->function.most) {
    int code = run(cursor, make_extra_cell);
    if (code != SQLITE_OK) return code;
    result_value(sqlite, sql, &cursor->extra_cell);
  } else if (cursor->arguments.values[column - width]) {
    sqlite3_result_value(sql, cursor->arguments.values[column - width]);
  }
  return SQLITE_OK;
}

static int cursor_rowid(sqlite3_vtab_cursor *cursor, sqlite3_int64 *rowid) {
  *rowid = ((Cursor *)cursor)->rowid;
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
