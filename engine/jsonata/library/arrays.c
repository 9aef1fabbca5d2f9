// Functions of arrays.
#include "base/sort.h"
#include "jsonata/library/chance.h"
#include "jsonata/run/order.h"
#include "json/index.h"
#include "json/writer.h"

static Value run_count(const Invocation *call) { return value_integer(argument(call, 0).length); }

static Value run_append(const Invocation *call) {
  Context *context = call->context;
  if (!has_argument(call, 0)) return argument(call, 1);
  if (!has_argument(call, 1)) return argument(call, 0);
  return value_join(context, as_array(context, argument(call, 0)),
                    as_array(context, argument(call, 1)));
}

static Value run_reverse(const Invocation *call) {
  Value array = argument(call, 0);
  if (array.length < 2) return array;
  spend(call->context, array.length / 4);
  Value *items = NEW_ARRAY(call->context, Value, array.length);
  for (size_t i = 0; i < array.length; i++) items[i] = array.as.items[array.length - 1 - i];
  return value_array(items, array.length);
}

static Value run_shuffle(const Invocation *call) {
  Value array = argument(call, 0);
  uint64_t draw = chance_draw(call);
  if (array.length < 2) return array;
  Value *items = NEW_ARRAY(call->context, Value, array.length);
  for (size_t i = 0; i < array.length; i++, draw = chance_draw(call)) {
    size_t other = draw % (i + 1);
    spend(call->context, steps_to_reach(i));
    if (other < i) items[i] = items[other];
    items[other] = array.as.items[i];
  }
  return value_array(items, array.length);
}

static Value run_distinct(const Invocation *call) {
  Value value = argument(call, 0);
  if (value.type != VALUE_ARRAY || value.length < 2) return value;
  return flagged(array_distinct(call->context, value), value.flags & ARRAY_SEQUENCE);
}

static Value run_zip(const Invocation *call) {
  Context *context = call->context;
  size_t length = SIZE_MAX;
  for (size_t i = 0; i < call->count; i++) {
    if (call->arguments[i].length < length) length = call->arguments[i].length;
  }
  List rows = {0};
  for (size_t row = 0; row < length; row++) {
    Value *items = NEW_ARRAY(context, Value, call->count);
    spend(context, call->count);
    for (size_t i = 0; i < call->count; i++) items[i] = call->arguments[i].as.items[row];
    list_add(context, &rows, value_array(items, call->count));
  }
  return list_finish(context, &rows);
}

// Where nulls are let in, they go last.
static bool is_greater(void *owner, size_t left, size_t right) {
  const Invocation *call = owner;
  const Value *items = call->arguments[0].as.items;
  if (items[right].type == VALUE_NULL) return false;
  if (items[left].type == VALUE_NULL) return true;
  return order_of(call->context, items[left], items[right]) == ORDER_GREATER;
}

// The verdict is read as JavaScript reads it, for which any array, object or function is true.
static bool is_said_greater(void *owner, size_t left, size_t right) {
  const Invocation *call = owner;
  const Value *items = call->arguments[0].as.items;
  Scratch scratch = scratch_begin(call->context);
  Value verdict = call_back(call, argument(call, 1), (Value[]){items[left], items[right]}, 2);
  bool is_true = verdict.type >= VALUE_ARRAY;
  if (verdict.type == VALUE_NUMBER) {
    is_true = !number_is_zero(number_of(verdict)) && !number_is_nan(number_of(verdict));
  } else if (!is_true) {
    is_true = jsonata_is_true(call->context, verdict);
  }
  scratch_end(call->context, &scratch);
  return is_true;
}

static void check_sortable(const Scope *scope, Value array) {
  Context *context = scope->context;
  ValueType type = VALUE_UNDEFINED;
  spend(context, array.length);
  for (size_t i = 0; i < array.length; i++) {
    Value item = array.as.items[i];
    if (is_sql_null(scope, item)) continue;
    if (type == VALUE_UNDEFINED) type = item.type;
    if ((is_numeric(context, item) || item.type == VALUE_STRING) && item.type == type) continue;
    fail(context, "D3070",
         "without a function, $sort needs all numbers or all strings, and %s does not fit",
         SHOWN(context, item));
  }
}

static Value run_sort(const Invocation *call) {
  Context *context = call->context;
  Value array = argument(call, 0);
  Invocation owner = *call;
  if (array.length < 2) return array;
  if (!has_argument(call, 1)) check_sortable(call->scope, array);
  OutOfOrder test = has_argument(call, 1) ? is_said_greater : is_greater;
  return in_order(context, array, sort_order(context, array.length, test, &owner));
}

const Procedure array_functions[] = {
    BUILTIN("count", run_count, TAKES_LIST),
    BUILTIN("append", run_append, TAKES_ANY, TAKES_ANY),
    BUILTIN("reverse", run_reverse, TAKES_LIST | NEEDED),
    BUILTIN("shuffle", run_shuffle, TAKES_LIST | NEEDED),
    BUILTIN("distinct", run_distinct, TAKES_ANY),
    BUILTIN_OF_ARITY(0, "zip", run_zip, TAKES_LIST | REPEATED),
    BUILTIN("sort", run_sort, TAKES_LIST | NEEDED, TAKES_FUNCTION | OPTIONAL),
    {0},
};
