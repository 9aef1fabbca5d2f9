// A rule set's life: it is created, connected to, checked, renamed and dropped.
#include "rule_set.h"

#include "functions.h"
#include "match/sql_text.h"

enum { FIRST_CHUNK = 1024 };

static const char *const shadow_suffixes[] = {"rules", "config", "changes"};

static const char create_shadows[] =
    "CREATE TABLE @_rules`(rowid INTEGER PRIMARY KEY, $d);"
    "CREATE TABLE @_config`(key TEXT PRIMARY KEY, value) WITHOUT ROWID;"
    "CREATE TABLE @_changes`(sequence INTEGER PRIMARY KEY, stamp INTEGER, rule_rowid INTEGER)"
    " WITHOUT ROWID;"
    "INSERT INTO @_config` VALUES ('format', 1)";

static void execute(Task *task, const char *sql) {
  USES_SQLITE(task->set->sqlite);
  task_check(task, sqlite3_exec(task->set->db, sql, NULL, NULL, NULL));
}

typedef struct {
  int count;
  const char *const *words;
  bool is_new;
} Arguments;

// Innocuous, because it touches nothing but its own shadow tables.
static void declare(Task *task) {
  RuleSet *set = task->set;
  USES_SQLITE(set->sqlite);
  const Arguments *arguments = task->argument;
  Context *context = &task->call.context;
  context->arena = &set->arena;
  set->declared = declaration_read(&task->call, arguments->count, arguments->words);
  context->arena = &set->scratch;
  const char *columns =
      task_sql(task, "CREATE TABLE x(jl_document HIDDEN, jl_now HIDDEN, jl_indexed HIDDEN, $d)");
  task_check(task, sqlite3_declare_vtab(set->db, columns));
  task_check(task, sqlite3_vtab_config(set->db, SQLITE_VTAB_CONSTRAINT_SUPPORT, 1));
  task_check(task, sqlite3_vtab_config(set->db, SQLITE_VTAB_INNOCUOUS));
  if (!arguments->is_new) return;
  execute(task, task_sql(task, create_shadows));
  changes_add(task, 0);
}

static int disconnect(sqlite3_vtab *table) {
  RuleSet *set = (RuleSet *)table;
  USES_SQLITE(set->sqlite);
  rule_set_drop_statements(set);
  rule_set_drop_index(set);
  arena_free(&set->arena);
  arena_free(&set->scratch);
  sqlite3_free(table->zErrMsg);
  sqlite3_free(set);
  return SQLITE_OK;
}

// Connecting reads no shadow table, so that a damaged rule set can still be dropped.
static int open_table(const Registration *registration, Arguments arguments, sqlite3_vtab **table,
                      char **message) {
  USES_SQLITE(registration->sqlite);
  RuleSet *set = sqlite3_malloc(sizeof *set);
  if (!set) return SQLITE_NOMEM;
  memset(set, 0, sizeof *set);
  set->registration = registration;
  set->sqlite = registration->sqlite;
  set->db = registration->connection->db;
  arena_init(&set->arena, &set->sqlite->allocator, FIRST_CHUNK);
  arena_init(&set->scratch, &set->sqlite->allocator, ARENA_CHUNK);
  int code = task_run(set, declare, &arguments);
  if (code == SQLITE_OK) {
    *table = &set->base;
    return code;
  }
  *message = set->base.zErrMsg;
  set->base.zErrMsg = NULL;
  disconnect(&set->base);
  return code;
}

static int create_table(sqlite3 *db, void *registration, int count, const char *const *words,
                        sqlite3_vtab **table, char **message) {
  (void)db;
  return open_table(registration, (Arguments){count, words, true}, table, message);
}

static int connect_table(sqlite3 *db, void *registration, int count, const char *const *words,
                         sqlite3_vtab **table, char **message) {
  (void)db;
  return open_table(registration, (Arguments){count, words, false}, table, message);
}

static void drop_shadows(Task *task) {
  execute(task, task_sql(task, "DROP TABLE IF EXISTS @_rules`; DROP TABLE IF EXISTS @_config`;"
                               "DROP TABLE IF EXISTS @_changes`"));
}

static int destroy(sqlite3_vtab *table) {
  int code = task_run((RuleSet *)table, drop_shadows, NULL);
  return code == SQLITE_OK ? disconnect(table) : code;
}

static void rename_shadows(Task *task) {
  task_check_format(task);
  for (size_t i = 0; i < COUNT_OF(shadow_suffixes); i++) {
    Buffer sql = {.context = &task->call.context};
    Text suffix = text_of(shadow_suffixes[i]);
    buffer_add(&sql, text_of(task_sql(task, "ALTER TABLE @_")));
    buffer_add(&sql, suffix);
    buffer_add(&sql, TEXT("` RENAME TO "));
    sql_add_name(&sql, text_of(*(const char **)task->argument));
    sql.bytes[sql.length - 1] = '_';
    buffer_add(&sql, suffix);
    buffer_add_byte(&sql, '`');
    execute(task, buffer_finish(&sql).bytes);
  }
}

// SQLite connects again under the new name.
static int rename_table(sqlite3_vtab *table, const char *name) {
  return task_run((RuleSet *)table, rename_shadows, (void *)&name);
}

static int is_shadow(const char *suffix) {
  for (size_t i = 0; i < COUNT_OF(shadow_suffixes); i++) {
    if (strcmp(suffix, shadow_suffixes[i]) == 0) return true;
  }
  return false;
}

static void read_afresh(Task *task) {
  task_check_format(task);
  rule_set_drop_index(task->set);
  changes_follow(task);
}

static int check_integrity(sqlite3_vtab *table, const char *schema, const char *name, int flags,
                           char **finding) {
  (void)schema, (void)name, (void)flags;
  int code = task_run((RuleSet *)table, read_afresh, NULL);
  if (code != SQLITE_CORRUPT_VTAB && code != SQLITE_ERROR) return code;
  *finding = table->zErrMsg;
  table->zErrMsg = NULL;
  return SQLITE_OK;
}

// SQLite 3.44 added xIntegrity at the end of a module, which older headers do not declare.
static const struct {
  sqlite3_module methods;
  __typeof__(check_integrity) *after_methods;
} module = {
    {
        .iVersion = 4,
        .xCreate = create_table,
        .xConnect = connect_table,
        .xBestIndex = rule_set_plan,
        .xDisconnect = disconnect,
        .xDestroy = destroy,
        .xOpen = rule_set_open,
        .xClose = rule_set_close,
        .xFilter = rule_set_start,
        .xNext = rule_set_next,
        .xEof = rule_set_is_done,
        .xColumn = rule_set_column,
        .xRowid = rule_set_rowid,
        .xUpdate = rule_set_write,
        .xRename = rename_table,
        .xShadowName = is_shadow,
#if SQLITE_VERSION_NUMBER >= 3044000
        .xIntegrity = check_integrity,
#endif
    },
    check_integrity,
};

int register_rule_sets(Connection *connection) {
  USES_SQLITE(connection->sqlite);
  Registration *registration = registration_new(connection, NULL);
  if (!registration) return SQLITE_NOMEM;
  return sqlite3_create_module_v2(connection->db, "jl_rules", &module.methods, registration,
                                  registration_free);
}
