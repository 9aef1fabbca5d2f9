// A JSONLogic rule, a document and a column's name. If the rule is true, a sieve must find it, and
// its SQL must select the document. That SQL must always be one expression that SQLite takes.
#include <sqlite3.h>

#include "harness.h"
#include "jsonlogic/jsonlogic.h"
#include "match/analysis.h"
#include "match/sieve.h"
#include "match/where.h"
#include "json/writer.h"

const size_t part_count = 3;

enum { FLAG_SQL_NULLS = 1 << FLAG_POLICY_SHIFT, FLAG_MISSING_ERROR = 2 << FLAG_POLICY_SHIFT };

typedef struct {
  const Input *input;
  Options options;
  Program program;
  Value data;
  Text json; // the document without duplicate keys, in strict JSON
  bool is_true;
  Where where;
  Text sql;
} Trial;

static void prepare(Context *context, void *argument) {
  Trial *trial = argument;
  trial->program = jsonlogic_language.compile(context, trial->where.rule, &trial->options);
  Value given = document_read(context, (Source){trial->input->parts[1], false}, &shape_whole, "it");
  trial->json = json_write(context, given, (WriteStyle){0});
  trial->data = document_read(context, (Source){trial->json, false}, &shape_whole, "it");
}

static void evaluate_rule(Context *context, void *argument) {
  Trial *trial = argument;
  Value result =
      jsonlogic_language.evaluate(context, &trial->program, trial->data, value_undefined());
  trial->is_true = jsonlogic_language.is_true(context, result);
}

// It is filed twice, so that the second takes the stages of the first.
static void check_sieve(Context *context, void *argument) {
  const Trial *trial = argument;
  Condition condition = condition_of_rule(context, &trial->program);
  Sieve *sieve = sieve_new(context);
  Entry entries[2] = {{0}, {0}};
  for (size_t i = 0; i < 2; i++) sieve_add(context, sieve, &condition, &entries[i]);
  size_t count = sieve_search(context, sieve, trial->data).count;
  require(count == 2 || !trial->is_true, "a true rule is a candidate");
}

static void write_sql(Context *context, void *argument) {
  Trial *trial = argument;
  trial->sql = where_text(context, &trial->where, &trial->program);
  check_text(trial->sql);
}

static void always_true(sqlite3_context *sql, int count, sqlite3_value **arguments) {
  (void)count, (void)arguments;
  sqlite3_result_int(sql, 1);
}

static void check_sql(const Trial *trial) {
  static sqlite3 *db;
  if (!db) {
    sqlite3_open(":memory:", &db);
    sqlite3_create_function(db, "jl_test", 3, SQLITE_UTF8, NULL, always_true, NULL, NULL);
  }
  char *query = sqlite3_mprintf("SELECT 1 FROM (SELECT ? AS doc) WHERE %s", trial->sql.bytes);
  sqlite3_stmt *statement;
  const char *rest;
  require(sqlite3_prepare_v2(db, query, -1, &statement, &rest) == SQLITE_OK && !*rest &&
              sqlite3_bind_parameter_count(statement) == 1,
          "a condition is one expression");
  sqlite3_bind_text(statement, 1, trial->json.bytes, (int)trial->json.length, SQLITE_STATIC);
  require(!trial->is_true || sqlite3_step(statement) == SQLITE_ROW, "a true rule selects its row");
  sqlite3_finalize(statement);
  sqlite3_free(query);
}

void fuzz(Context *context, const Input *input) {
  Trial trial = {.input = input,
                 .options = DEFAULT_OPTIONS,
                 .where = {.rule = {input->parts[0], false}, TEXT("{}"), TEXT("doc")}};
  if (input->flags & FLAG_DECIMAL) trial.options.numbers = NUMBERS_DECIMAL;
  if (input->flags & FLAG_CLASSIC) trial.options.dialect = DIALECT_CLASSIC;
  if (input->flags & FLAG_SQL_NULLS) trial.options.nulls = NULLS_SQL;
  if (input->flags & FLAG_MISSING_ERROR) trial.options.missing = MISSING_ERROR;
  if (!succeeds(context, prepare, &trial)) return;
  succeeds(context, evaluate_rule, &trial);
  succeeds(context, check_sieve, &trial);
  if (succeeds(context, write_sql, &trial)) check_sql(&trial);
  trial.where.column = input->parts[2];
  succeeds(context, write_sql, &trial);
}
