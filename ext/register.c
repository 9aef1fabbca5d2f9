#include "register.h"

#include "functions.h"

static const Family *const families[] = {
    &version_family,  &rule_family,   &lint_family,  &data_family,      &match_family,
    &rounding_family, &format_family, &money_family, &aggregate_family,
};

// A function with one count of arguments, which is what SQLite registers.
typedef struct {
  const Family *family;
  const Function *function;
  int count;
} Form;

static int for_each_form(int (*visit)(Form form, void *state), void *state) {
  for (size_t i = 0; i < COUNT_OF(families); i++) {
    for (const Function *function = families[i]->functions; function->name; function++) {
      for (int count = function->least; count <= function->most; count++) {
        int code = visit((Form){families[i], function, count}, state);
        if (code != SQLITE_OK) return code;
      }
    }
  }
  return SQLITE_OK;
}

typedef struct {
  const Connection *connection;
  const char *first_taken;
  bool has_free;
} Vacancies;

// While a statement runs, such as SELECT load_extension(...), SQLite neither replaces nor removes a
// function, so half a load could not be undone. Removing one that is not there does nothing, which
// makes that a way to ask beforehand. With no statement running, it removes what we then replace.
static int vacate(Form form, void *state) {
  Vacancies *vacancies = state;
  USES_SQLITE(vacancies->connection->sqlite);
  int code = sqlite3_create_function(vacancies->connection->db, form.function->name, form.count,
                                     SQLITE_UTF8, NULL, NULL, NULL, NULL);
  if (code == SQLITE_OK) vacancies->has_free = true;
  if (code != SQLITE_BUSY) return code;
  if (!vacancies->first_taken) vacancies->first_taken = form.function->name;
  return SQLITE_OK;
}

static int flags_of(const Function *function, const Sqlite *sqlite) {
  int flags = SQLITE_UTF8 | SQLITE_INNOCUOUS;
  if (!(function->flags & FUNCTION_VOLATILE)) flags |= SQLITE_DETERMINISTIC;
  if (function->flags & FUNCTION_JSON) flags |= host_result_subtype_flag(sqlite);
  if (function->flags & FUNCTION_TAKES_JSON) flags |= SQLITE_SUBTYPE;
  return flags;
}

static int create(Form form, void *state) {
  Connection *connection = state;
  const Sqlite *sqlite = connection->sqlite;
  USES_SQLITE(sqlite);
  Registration *registration = registration_new(connection, form.function);
  if (!registration) return SQLITE_NOMEM;
  registration->callbacks = form.family->callbacks;
  const char *name = form.function->name;
  int flags = flags_of(form.function, sqlite);
  if (!registration->callbacks.final) {
    return sqlite3_create_function_v2(connection->db, name, form.count, flags, registration,
                                      sqlite->call, NULL, NULL, registration_free);
  }
  return sqlite3_create_window_function(connection->db, name, form.count, flags, registration,
                                        sqlite->call, sqlite->final, sqlite->value, sqlite->inverse,
                                        registration_free);
}

// The functions come last, so a connection that has all of them has the tables too.
int register_all(Connection *connection, const char **in_the_way) {
  Vacancies vacancies = {.connection = connection};
  int code = for_each_form(vacate, &vacancies);
  if (code != SQLITE_OK) return code;
  if (vacancies.first_taken) {
    *in_the_way = vacancies.first_taken;
    return vacancies.has_free ? SQLITE_BUSY : SQLITE_OK;
  }
  code = register_tables(connection);
  if (code == SQLITE_OK) code = register_rule_sets(connection);
  return code == SQLITE_OK ? for_each_form(create, connection) : code;
}
