// The operators that read data.
#include "jsonlogic/coerce.h"
#include "jsonlogic/path.h"

static Value or_null(Value value) { return value.type == VALUE_UNDEFINED ? value_null() : value; }

static Path *prepare_paths(Context *context, Node *node, size_t count) {
  Paths *prepared = NEW(context, Paths);
  *prepared = (Paths){NEW_ARRAY(context, Path, count), count};
  node->prepared = prepared;
  return prepared->paths;
}

static ALWAYS_INLINE Value follow_prepared(Context *context, const Node *node, size_t index,
                                           const Scope *scope) {
  return path_follow(context, &((const Paths *)node->prepared)->paths[index], scope);
}

static Value follow_dotted(Context *context, const Node *node, Value name, const Scope *scope) {
  Path path = path_from_dotted(context, name, node->options->dialect);
  return path_follow(context, &path, scope);
}

// The names come as the operands, or in an array that is the first of them.
static Value names_in(const Value *values, size_t count) {
  return count > 0 && values[0].type == VALUE_ARRAY ? values[0] : value_array(values, count);
}

static void prepare_var(Context *context, Node *node) {
  if (node->count > 0 && node->arguments[0].run) return;
  Value name = evaluate_argument(context, node, 0, NULL);
  Path path = path_from_dotted(context, name, node->options->dialect);
  *prepare_paths(context, node, 1) = path;
}

static Value run_var(Context *context, const Node *node, const Scope *scope) {
  Value value =
      LIKELY(node->prepared)
          ? follow_prepared(context, node, 0, scope)
          : follow_dotted(context, node, evaluate(context, node->arguments, scope), scope);
  // json-logic-js evaluates the default even when it is not needed.
  if (LIKELY(value.type != VALUE_UNDEFINED && (node->count < 2 || !is_classic(node)))) return value;
  Value fallback = evaluate_argument(context, node, 1, scope);
  return value.type == VALUE_UNDEFINED ? fallback : value;
}

static void prepare_keys(Context *context, Node *node) {
  if (!has_constant_arguments(node)) return;
  Value keys = logic_run_array(context, node, NULL);
  if (!node->is_listed) keys = names_in(keys.as.items, 1);
  Path path = path_from_keys(context, node, keys.as.items, keys.length);
  *prepare_paths(context, node, 1) = path;
}

static Value follow_keys(const Operands *operands) {
  Context *context = operands->context;
  if (operands->node->prepared) return follow_prepared(context, operands->node, 0, operands->scope);
  Path path = path_from_keys(context, operands->node, operands->values, operands->count);
  return path_follow(context, &path, operands->scope);
}

static Value apply_val(Operands *operands) { return or_null(follow_keys(operands)); }

static Value apply_exists(Operands *operands) {
  return value_boolean(follow_keys(operands).type != VALUE_UNDEFINED);
}

static void prepare_names(Context *context, Node *node, Value names) {
  Path *paths = prepare_paths(context, node, names.length);
  for (size_t i = 0; i < names.length; i++) {
    paths[i] = path_from_dotted(context, names.as.items[i], node->options->dialect);
  }
}

static Value find_missing(const Operands *operands, Value names) {
  Context *context = operands->context;
  const Node *node = operands->node;
  List missing = {0};
  spend(context, names.length);
  for (size_t i = 0; i < names.length; i++) {
    Value name = names.as.items[i];
    Value value = node->prepared ? follow_prepared(context, node, i, operands->scope)
                                 : follow_dotted(context, node, name, operands->scope);
    if (value.type <= VALUE_NULL || (value.type == VALUE_STRING && value.length == 0)) {
      list_add(context, &missing, name);
    }
  }
  return list_finish(context, &missing);
}

static void prepare_missing(Context *context, Node *node) {
  if (!has_constant_arguments(node)) return;
  Value operands = logic_run_array(context, node, NULL);
  prepare_names(context, node, names_in(operands.as.items, operands.length));
}

static Value apply_missing(Operands *operands) {
  return find_missing(operands, names_in(operands->values, operands->count));
}

static void prepare_missing_some(Context *context, Node *node) {
  if (node->count < 2 || node->arguments[1].run) return;
  prepare_names(context, node, names_in(&node->arguments[1].constant, 1));
}

static Value apply_missing_some(Operands *operands) {
  Context *context = operands->context;
  const Node *node = operands->node;
  Value names = operand_at(operands, 1);
  if (names.type != VALUE_ARRAY)
    logic_fail_argument(context, node, "an array of paths", or_null(names));
  Number needed = logic_number(context, node, operands->values[0]);
  if (number_is_nan(needed) && !is_classic(node)) {
    logic_fail_not_numeric(context, node, operands->values[0]);
  }
  Value missing = find_missing(operands, names);
  Order order = number_compare(number_integer(names.length - missing.length), needed);
  return order == ORDER_EQUAL || order == ORDER_GREATER ? list_finish(context, &(List){0})
                                                        : missing;
}

const Operator logic_access_operators[] = {
    {"var", 0, MANY, ORIGINAL, .run = run_var, .uses = USES_PATH, .prepare = prepare_var},
    {"val", 0, MANY, SPREADS, .apply = apply_val, .uses = USES_PATH, .prepare = prepare_keys},
    {"exists", 0, MANY, SPREADS, .apply = apply_exists, .uses = USES_PRESENCE,
     .prepare = prepare_keys},
    {"missing", 0, MANY, ORIGINAL, .apply = apply_missing, .uses = USES_PRESENCE,
     .prepare = prepare_missing},
    {"missing_some", 2, 2, ORIGINAL, .apply = apply_missing_some, .uses = USES_PRESENCE,
     .prepare = prepare_missing_some},
    {0},
};
