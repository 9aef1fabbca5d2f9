// rule_data, which makes a rule's document from columns.
#include "functions.h"

#include "language/columns.h"
#include "operand.h"
#include "result.h"

static Text *names_of(Call *call) {
  Text *names = NEW_ARRAY(&call->context, Text, (size_t)call->count / 2);
  USES_SQLITE(call->sqlite);
  for (int i = 0; i < call->count; i += 2) {
    if (sqlite3_value_type(call->arguments[i]) != SQLITE_TEXT) {
      fail(&call->context, CODE_INVALID_ARGUMENTS, "a name must be text, at argument %d", i + 1);
    }
    names[i / 2] = content_of(call, call->arguments[i], SQLITE_TEXT);
  }
  return names;
}

static const void *keep_layout(Call *call) {
  return columns_lay_out(&call->context, names_of(call), (size_t)call->count / 2);
}

// It is kept with the first name, while any of the others may change.
static const ColumnLayout *layout_of(Call *call) {
  if (call->count == 0) return keep_layout(call);
  const ColumnLayout *layout = call_keep(call, 0, keep_layout);
  if (columns_have_names(layout, names_of(call), (size_t)call->count / 2)) return layout;
  return keep_layout(call);
}

static void read_cell(Call *call, sqlite3_value *argument, Cell *cell) {
  USES_SQLITE(call->sqlite);
  cell->kind = CELL_NUMBER;
  if (argument_number(call->sqlite, argument, &cell->number)) return;
  int type = sqlite3_value_type(argument);
  cell->content = content_of(call, argument, type);
  if (type == SQLITE_TEXT) {
    cell->kind = sqlite3_value_subtype(argument) == JSON_SUBTYPE ? CELL_JSON : CELL_TEXT;
  } else {
    cell->kind = type == SQLITE_BLOB ? CELL_BLOB : CELL_NULL;
  }
}

static void run_rule_data(Call *call) {
  Context *context = &call->context;
  if (call->count % 2 != 0) {
    fail(context, CODE_INVALID_ARGUMENTS,
         "the arguments are names and values in turn, and argument %d has no value after it",
         call->count);
  }
  const ColumnLayout *layout = layout_of(call);
  Cell *cells = NEW_ARRAY(context, Cell, (size_t)call->count / 2);
  for (int i = 1; i < call->count; i += 2) read_cell(call, call->arguments[i], &cells[i / 2]);
  result_document(call, columns_write(context, layout, cells));
}

static const Function functions[] = {
    {"rule_data", ANY_COUNT, ANY_COUNT, run_rule_data, NULL, FUNCTION_JSON | FUNCTION_TAKES_JSON},
    {0},
};

const Family data_family = {functions, {.call = call_function}};
