#include "jsonata/run/evaluate.h"

#include "jsonata/run/call.h"
#include "jsonata/run/construct.h"
#include "jsonata/run/defined.h"
#include "jsonata/run/fields.h"
#include "jsonata/run/filter.h"
#include "jsonata/run/matcher.h"
#include "jsonata/run/operators.h"
#include "jsonata/run/path.h"
#include "jsonata/run/transform.h"

bool jsonata_is_true(Context *context, Value value) {
  switch (value.type) {
  case VALUE_BOOLEAN: return value.as.boolean;
  case VALUE_NUMBER: return is_numeric(context, value) && !number_is_zero(number_of(value));
  case VALUE_STRING: return value.length > 0;
  case VALUE_OBJECT: return value.as.object->count > 0;
  case VALUE_ARRAY: {
    check_stack(context);
    spend(context, 1 + value.length);
    bool any = false;
    for (size_t i = 0; i < value.length; i++) any |= jsonata_is_true(context, value.as.items[i]);
    return any;
  }
  default: return false;
  }
}

bool jsonata_holds(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  Scratch scratch = scratch_begin(context);
  Value value = jsonata_evaluate(node, input, scope);
  context->place = &node->place;
  bool holds = value.type == VALUE_BOOLEAN ? value.as.boolean : jsonata_is_true(context, value);
  scratch_end(context, &scratch);
  return holds;
}

static Value evaluate_literal(const Node *node, Value input, Scope *scope) {
  (void)input, (void)scope;
  return node->value;
}

static Value evaluate_context(const Node *node, Value input, Scope *scope) {
  (void)node, (void)scope;
  return unwrap_input(input);
}

static Value evaluate_variable(const Node *node, Value input, Scope *scope) {
  (void)input;
  const Value *value = scope_find(scope, node->name);
  if (value) return *value;
  if (UNLIKELY(node->prepared)) return defined_value(node->prepared, scope);
  return text_is(node->name, "$") ? scope->session->root : node->value;
}

// A binding that is a statement goes into a scope that is no older than any open Scratch.
static Value evaluate_bind(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  Value value = jsonata_evaluate(node->right, input, scope);
  if (!node->is_statement) scratch_pin(context);
  if (!scope->variables) scope->variables = object_new(context, 2);
  object_put(context, scope->variables, node->name, value);
  return value;
}

static Value evaluate_block(const Node *node, Value input, Scope *scope) {
  if (node->needs_scope) scope = scope_new(scope, NULL);
  Value value = value_undefined();
  for (size_t i = 0; i < node->items.count; i++) {
    value = jsonata_evaluate(node->items.at[i], input, scope);
  }
  return value;
}

static Value evaluate_condition(const Node *node, Value input, Scope *scope) {
  const Node *branch = jsonata_holds(node->test, input, scope) ? node->left : node->right;
  return branch ? jsonata_evaluate(branch, input, scope) : value_undefined();
}

static Value evaluate_fallback(const Node *node, Value input, Scope *scope) {
  Value value = jsonata_evaluate(node->left, input, scope);
  scope->context->place = &node->place;
  bool serves = node->kind == NODE_COALESCE ? value.type != VALUE_UNDEFINED
                                            : jsonata_is_true(scope->context, value);
  return serves ? value : jsonata_evaluate(node->right, input, scope);
}

// The kinds left out are never evaluated on their own.
static Evaluator *const evaluators[] = {
    [NODE_LITERAL] = evaluate_literal,
    [NODE_NAME] = evaluate_name,
    [NODE_WILDCARD] = evaluate_wildcard,
    [NODE_DESCENDANTS] = evaluate_descendants,
    [NODE_PARENT] = evaluate_variable,
    [NODE_CONTEXT] = evaluate_context,
    [NODE_VARIABLE] = evaluate_variable,
    [NODE_REGEX] = evaluate_regex,
    [NODE_TEMPLATE] = evaluate_template,
    [NODE_PATH] = evaluate_path,
    [NODE_NEGATE] = evaluate_negation,
    [NODE_ARITHMETIC] = evaluate_arithmetic,
    [NODE_ORDERING] = evaluate_ordering,
    [NODE_EQUALITY] = evaluate_equality,
    [NODE_CONCATENATE] = evaluate_concatenation,
    [NODE_AND] = evaluate_logic,
    [NODE_OR] = evaluate_logic,
    [NODE_IN] = evaluate_inclusion,
    [NODE_RANGE] = evaluate_range,
    [NODE_DEFAULT] = evaluate_fallback,
    [NODE_COALESCE] = evaluate_fallback,
    [NODE_CHAIN] = evaluate_chain,
    [NODE_CONDITION] = evaluate_condition,
    [NODE_ARRAY] = evaluate_array,
    [NODE_OBJECT] = evaluate_object,
    [NODE_BLOCK] = evaluate_block,
    [NODE_BIND] = evaluate_bind,
    [NODE_LAMBDA] = evaluate_lambda,
    [NODE_CALL] = evaluate_call,
    [NODE_PARTIAL] = evaluate_partial,
    [NODE_TRANSFORM] = evaluate_transform,
};

// A path applies its own group, because the group may need the path's tuples.
static NEVER_INLINE Value apply_suffix(const Node *node, Value value, Scope *scope) {
  const Suffix *suffix = node->suffix;
  value = apply_stages(&suffix->filters, value, scope);
  if (!suffix->group || node->kind == NODE_PATH) return value;
  return evaluate_object(suffix->group, is_sql_null(scope, value) ? value_undefined() : value,
                         scope);
}

Value jsonata_evaluate(const Node *node, Value input, Scope *scope) {
  spend(scope->context, 2);
  check_stack(scope->context);
  Value value = evaluators[node->kind](node, input, scope);
  if (UNLIKELY(node->suffix)) value = apply_suffix(node, value, scope);
  if (LIKELY(value.type != VALUE_ARRAY) || (value.flags & ARRAY_OF_TUPLES)) return value;
  return settle(value, node->keeps_array);
}
