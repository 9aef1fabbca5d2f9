// The functions whose result is a table.
#include "functions.h"

#include "jsonata/jsonata.h"
#include "jsonlogic/jsonlogic.h"
#include "options.h"
#include "rule.h"
#include "table.h"
#include "json/records.h"

enum { EACH_VALUE = 1, EACH_COLUMNS = 3 };
enum { EXPLAIN_VALUE = 5, EXPLAIN_ERROR, EXPLAIN_COLUMNS };
enum { RECORD_LINE, RECORD_VALUE, RECORD_ERROR, RECORD_COLUMNS };

// Returns false for a NULL rule.
static bool hold_program(Call *call, Rows *rows) {
  Compiled *compiled = rule_program(call);
  if (compiled) rows->compiled = compiled_retain(compiled);
  return compiled;
}

// Takes an array of rows, each an array of `width` values. The option `result` is for one column.
static void fill(Context *context, Rows *rows, Value table, size_t width, size_t result_column) {
  const Compiled *compiled = rows->compiled;
  SqlValue *cells = NEW_ARRAY(context, SqlValue, size_product(table.length, width));
  for (size_t i = 0; i < table.length * width; i++) {
    Value cell = table.as.items[i / width].as.items[i % width];
    spend(context, 1 + (cell.type == VALUE_STRING ? cell.length / 16 : 0));
    ResultKind kind = i % width == result_column ? compiled->options.result : RESULT_NATURAL;
    cells[i] = sql_value(context, compiled->key.language, cell, kind);
  }
  rows->cells = cells;
  rows->count = table.length;
}

// The names that json_each gives.
static const char *type_name(Value value) {
  int64_t integer;
  switch (value.type) {
  case VALUE_BOOLEAN: return value.as.boolean ? "true" : "false";
  case VALUE_NUMBER:
    if (number_is_nan(number_of(value))) return "null";
    return number_to_integer(number_of(value), &integer) ? "integer" : "real";
  case VALUE_STRING: return "text";
  case VALUE_ARRAY: return "array";
  case VALUE_OBJECT: return "object";
  default: return "null";
  }
}

// JSONata does not tell one match from a list of one, so a single value is item 0.
static void start_each(Call *call, Rows *rows) {
  Context *context = &call->context;
  if (!hold_program(call, rows)) return;
  Value result = value_undefined();
  rule_evaluate(call, rows->compiled, &result);
  bool is_nothing = result.type == VALUE_UNDEFINED || result.type == VALUE_FUNCTION;
  Value items = result.type == VALUE_ARRAY ? result : value_array(&result, !is_nothing);
  Value *table = NEW_ARRAY(context, Value, items.length);
  for (size_t i = 0; i < items.length; i++) {
    Value *cells = NEW_ARRAY(context, Value, EACH_COLUMNS);
    cells[0] = value_integer((int64_t)i);
    cells[1] = items.as.items[i];
    cells[2] = value_string(text_of(type_name(cells[1])));
    table[i] = value_array(cells, EACH_COLUMNS);
  }
  fill(context, rows, value_array(table, items.length), EACH_COLUMNS, EACH_VALUE);
}

// An explanation shows values that the rule only passes on, so it reads the whole document.
static void start_explanation(Call *call, Rows *rows) {
  Value data;
  if (!hold_program(call, rows) || !rule_document(call, rows->compiled, &shape_whole, &data))
    return;
  Value *table = rows->state = NEW(&call->context, Value);
  *table = jsonlogic_explain(&call->context, &rows->compiled->program, data);
  call->context.place = NULL;
  fill(&call->context, rows, *table, EXPLAIN_COLUMNS, EXPLAIN_VALUE);
}

// The value as JSON, which tells true from 1.
static SqlValue explained_json(Call *call, const Rows *rows, size_t row) {
  const Value *cells = ((const Value *)rows->state)->as.items[row].as.items;
  if (cells[EXPLAIN_ERROR].type == VALUE_STRING) return (SqlValue){.type = SQLITE_NULL};
  options_apply(&call->context, &rows->compiled->options, &jsonlogic_language);
  return sql_json(&call->context, &jsonlogic_language, cells[EXPLAIN_VALUE]);
}

typedef struct {
  Records records;
  SqlValue cells[RECORD_COLUMNS];
  ArenaMark start_of_row;
} Reading;

static SqlValue text_or_null(Text text, bool is_json) {
  if (!text.bytes) return (SqlValue){.type = SQLITE_NULL};
  return (SqlValue){.type = SQLITE_TEXT, .is_json = is_json, .text = text};
}

static void resume_records(Call *call, Rows *rows) {
  Reading *reading = rows->state;
  Record record;
  arena_rewind(call->context.arena, reading->start_of_row);
  rows->count = records_next(&call->context, &reading->records, &record);
  if (rows->count == 0) return;
  reading->cells[RECORD_LINE] = (SqlValue){.type = SQLITE_INTEGER, .integer = record.line};
  reading->cells[RECORD_VALUE] = text_or_null(record.json, true);
  reading->cells[RECORD_ERROR] = text_or_null(record.error, false);
}

static void start_records(Call *call, Rows *rows) {
  Source source = call_source(call, 0);
  if (!source.content.bytes) return;
  Reading *reading = rows->state = NEW(&call->context, Reading);
  records_open(&call->context, &reading->records, source);
  reading->start_of_row = arena_mark(call->context.arena);
  rows->cells = reading->cells;
  resume_records(call, rows);
}

static const TableFunction table_functions[] = {
    {{"jsonata_each", 1, 4, NULL, &jsonata_language, 0},
     "CREATE TABLE x(key, value, type, _expr HIDDEN, _json HIDDEN, _bindings HIDDEN, _options "
     "HIDDEN)",
     EACH_COLUMNS,
     "the expression",
     .start = start_each},
    {{"jl_explain", 1, 3, NULL, &jsonlogic_language, 0},
     "CREATE TABLE x(id, parent, depth, path, operator, value, error, _rule HIDDEN, _data HIDDEN, "
     "_options HIDDEN, _result HIDDEN)",
     EXPLAIN_COLUMNS,
     "the rule",
     .start = start_explanation,
     .extra_cell = explained_json},
    {{"jsonl_each", 1, 1, NULL, NULL, 0},
     "CREATE TABLE x(line, value, error, _input HIDDEN)",
     RECORD_COLUMNS,
     "the text or the file's bytes",
     .start = start_records,
     .resume = resume_records},
};

int register_tables(Connection *connection) {
  int code = SQLITE_OK;
  for (size_t i = 0; i < COUNT_OF(table_functions) && code == SQLITE_OK; i++) {
    code = register_table(connection, &table_functions[i]);
  }
  return code;
}
