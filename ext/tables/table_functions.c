// The functions whose result is a table.
#include "functions.h"

#include "jsonata/jsonata.h"
#include "jsonlogic/jsonlogic.h"
#include "table.h"

enum { EACH_COLUMNS = 3, EXPLAIN_COLUMNS = 7 };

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
static Value produce_each(Call *call, const Compiled *compiled) {
  Context *context = &call->context;
  Value result = value_undefined();
  rule_evaluate(call, compiled, &result);
  bool is_nothing = result.type == VALUE_UNDEFINED || result.type == VALUE_FUNCTION;
  Value items = result.type == VALUE_ARRAY ? result : value_array(&result, !is_nothing);
  Value *rows = NEW_ARRAY(context, Value, items.length);
  for (size_t i = 0; i < items.length; i++) {
    Value *cells = NEW_ARRAY(context, Value, EACH_COLUMNS);
    cells[0] = value_integer((int64_t)i);
    cells[1] = items.as.items[i];
    cells[2] = value_string(text_of(type_name(cells[1])));
    rows[i] = value_array(cells, EACH_COLUMNS);
  }
  return value_array(rows, items.length);
}

// An explanation shows values that the rule only passes on, so it reads the whole document.
static Value produce_explanation(Call *call, const Compiled *compiled) {
  Value data;
  if (!rule_document(call, compiled, &shape_whole, &data)) return value_array(NULL, 0);
  Value rows = jsonlogic_explain(&call->context, &compiled->program, data);
  call->context.place = NULL;
  return rows;
}

static const TableFunction table_functions[] = {
    {{"jsonata_each", 1, 4, NULL, &jsonata_language, 0},
     "CREATE TABLE x(key, value, type, _expr HIDDEN, _json HIDDEN, _bindings HIDDEN, _options "
     "HIDDEN)",
     EACH_COLUMNS,
     produce_each},
    {{"jl_explain", 1, 3, NULL, &jsonlogic_language, 0},
     "CREATE TABLE x(id, parent, depth, path, operator, value, error, _rule HIDDEN, _data HIDDEN, "
     "_options HIDDEN)",
     EXPLAIN_COLUMNS,
     produce_explanation},
};

int register_tables(Connection *connection) {
  int code = SQLITE_OK;
  for (size_t i = 0; i < COUNT_OF(table_functions) && code == SQLITE_OK; i++) {
    code = register_table(connection, &table_functions[i]);
  }
  return code;
}
