// The operators that read data.
#include "jsonlogic/coerce.h"
#include "jsonlogic/path.h"

static Value or_null(Value value) { return value.type == VALUE_UNDEFINED ? value_null() : value; }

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
  *paths_prepare(context, node, 1) = path;
}

static ALWAYS_INLINE const Path *prepared_path(const Node *node) {
  return ((const Paths *)node->prepared)->paths;
}

static NEVER_INLINE Value run_any_var(Context *context, const Node *node, const Scope *scope) {
  Path computed;
  if (!node->prepared) {
    Value name = evaluate(context, node->arguments, scope);
    computed = path_from_dotted(context, name, node->options->dialect);
  }
  const Path *path = node->prepared ? prepared_path(node) : &computed;
  if (node->count < 2) return path_read(context, node, path, scope);
  Value value = path_follow(context, path, scope);
  // json-logic-js evaluates the default even when it is not needed.
  if (value.type != VALUE_UNDEFINED && !is_classic(node)) return value;
  Value fallback = evaluate(context, &node->arguments[1], scope);
  return value.type == VALUE_UNDEFINED ? fallback : value;
}

static Value run_var(Context *context, const Node *node, const Scope *scope) {
  if (UNLIKELY(!node->prepared || node->count > 1)) return run_any_var(context, node, scope);
  return path_read(context, node, prepared_path(node), scope);
}

static void prepare_keys(Context *context, Node *node) {
  if (!has_constant_arguments(node)) return;
  Value keys = logic_run_array(context, node, NULL);
  if (!node->is_listed) keys = names_in(keys.as.items, 1);
  Path path = path_from_keys(context, node, keys.as.items, keys.length);
  *paths_prepare(context, node, 1) = path;
}

static ALWAYS_INLINE const Path *path_of_keys(const Operands *operands, Path *computed) {
  if (operands->node->prepared) return prepared_path(operands->node);
  *computed = path_from_keys(operands->context, operands->node, operands->values, operands->count);
  return computed;
}

static Value apply_val(Operands *operands) {
  Path computed;
  const Path *path = path_of_keys(operands, &computed);
  return path_read(operands->context, operands->node, path, operands->scope);
}

static Value apply_exists(Operands *operands) {
  Path computed;
  Value value = path_follow(operands->context, path_of_keys(operands, &computed), operands->scope);
  return value_boolean(value.type != VALUE_UNDEFINED);
}

static void prepare_names(Context *context, Node *node, Value names) {
  Path *paths = paths_prepare(context, node, names.length);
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
    Value value = node->prepared ? path_follow(context, &prepared_path(node)[i], operands->scope)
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
