#include "jsonata/run/operators.h"

#include "jsonata/run/order.h"
#include "jsonata/run/selection.h"
#include "jsonata/run/strings.h"
#include "number/arithmetic.h"
#include "json/index.h"
#include "json/writer.h"

typedef struct {
  Value left, right;
} Operands;

// Most operands are a literal or a field inside objects, and need no call.
static ALWAYS_INLINE Value operand(const Node *node, Value input, Scope *scope) {
  if (node->kind == NODE_LITERAL && !node->suffix) return node->value;
  Value value = input;
  size_t next = 0;
  while (node->is_plain && type_of(value) == VALUE_OBJECT) {
    spend(scope->context, 1);
    value = object_get(scope->context, value.as.object, node->items.at[next++]->name);
    if (next == node->items.count && LIKELY(type_of(value) != VALUE_ARRAY)) return value;
  }
  return jsonata_evaluate(node, input, scope);
}

static ALWAYS_INLINE Operands operands_of(const Node *node, Value input, Scope *scope) {
  Value left = operand(node->left, input, scope);
  Value right = operand(node->right, input, scope);
  scope->context->place = &node->place;
  return (Operands){left, right};
}

static bool lacks_one(Operands operands) {
  return type_of(operands.left) == VALUE_UNDEFINED || type_of(operands.right) == VALUE_UNDEFINED;
}

static COLD _Noreturn void fail_operand(Context *context, Value value, const Node *node,
                                        const char *code, const char *side, const char *wanted) {
  fail(context, code, "%s needs %s on its %s, not %s", QUOTED(node->name), wanted, side,
       SHOWN(context, value));
}

Value evaluate_negation(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  Value value = jsonata_evaluate(node->left, input, scope);
  context->place = &node->place;
  if (value.type == VALUE_UNDEFINED || is_sql_null(scope, value)) return value;
  if (!is_numeric(context, value)) fail_operand(context, value, node, "D1002", "right", "a number");
  return value_number(number_negate(context, number_of(value)));
}

static void check_number(const Scope *scope, const Node *node, Value value, const char *code,
                         const char *side) {
  if (is_numeric(scope->context, value) || value.type == VALUE_UNDEFINED) return;
  if (!is_sql_null(scope, value)) fail_operand(scope->context, value, node, code, side, "a number");
}

// For operands that are not both finite numbers.
static NEVER_INLINE Value arithmetic_on_others(const Scope *scope, const Node *node, Value left,
                                               Value right) {
  check_number(scope, node, left, "T2001", "left");
  check_number(scope, node, right, "T2002", "right");
  return left.type == VALUE_NULL || right.type == VALUE_NULL ? value_null() : value_undefined();
}

static ALWAYS_INLINE bool is_finite_number(Value value) {
  return type_of(value) == VALUE_NUMBER && number_is_finite(number_of(value));
}

Value evaluate_arithmetic(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  Operands operands = operands_of(node, input, scope);
  if (UNLIKELY(!is_finite_number(operands.left) || !is_finite_number(operands.right))) {
    return arithmetic_on_others(scope, node, operands.left, operands.right);
  }
  Number left = number_of(operands.left);
  Number right = number_of(operands.right);
  switch (node->name.bytes[0]) {
  case '+': return value_number(number_add(context, left, right));
  case '-': return value_number(number_subtract(context, left, right));
  case '*': return value_number(number_multiply(context, left, right));
  case '/': return value_number(number_divide(context, left, right));
  default: return value_number(number_remainder(context, left, right));
  }
}

static void check_orderable(Context *context, const Node *node, const char *side, Value value) {
  if (value.type == VALUE_NUMBER || value.type == VALUE_STRING || value.type == VALUE_UNDEFINED)
    return;
  fail_operand(context, value, node, "T2010", side, "a number or a string");
}

static Value verdict_on(const Node *node, Order order) {
  return value_boolean((order == (node->name.bytes[0] == '<' ? ORDER_LESS : ORDER_GREATER)) |
                       ((order == ORDER_EQUAL) & (node->name.length == 2)));
}

static NEVER_INLINE Value order_others(const Scope *scope, const Node *node, Value left,
                                       Value right) {
  if (is_sql_null(scope, left) || is_sql_null(scope, right)) return value_boolean(false);
  Context *context = scope->context;
  Operands operands = {left, right};
  check_orderable(context, node, "left", operands.left);
  check_orderable(context, node, "right", operands.right);
  if (lacks_one(operands)) return value_undefined();
  if (operands.left.type != operands.right.type) {
    fail_operand(context, operands.right, node, "T2009", "right",
                 operands.left.type == VALUE_NUMBER ? "a second number" : "a second string");
  }
  return verdict_on(node, order_of(context, left, right));
}

Value evaluate_ordering(const Node *node, Value input, Scope *scope) {
  Operands operands = operands_of(node, input, scope);
  if (UNLIKELY(type_of(operands.left) != VALUE_NUMBER || type_of(operands.right) != VALUE_NUMBER)) {
    return order_others(scope, node, operands.left, operands.right);
  }
  return verdict_on(node, number_compare(number_of(operands.left), number_of(operands.right)));
}

// No value is neither equal nor unequal to anything.
Value evaluate_equality(const Node *node, Value input, Scope *scope) {
  Operands operands = operands_of(node, input, scope);
  if (lacks_one(operands)) return value_boolean(false);
  bool are_equal = value_equal(scope->context, operands.left, operands.right);
  return value_boolean(are_equal == (node->name.bytes[0] == '='));
}

// For `in`, an array or an object is only ever itself, however alike another is.
static bool is_identical(Context *context, Value left, Value right) {
  if (type_of(left) != type_of(right)) return false;
  if (type_of(left) == VALUE_OBJECT) return left.as.object == right.as.object;
  if (type_of(left) == VALUE_ARRAY)
    return left.as.items == right.as.items && length_of(left) == length_of(right);
  return value_equal(context, left, right);
}

Value evaluate_inclusion(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  if (node->prepared) {
    Value wanted = operand(node->left, input, scope);
    return value_boolean(wanted.type != VALUE_UNDEFINED && wanted.type < VALUE_ARRAY &&
                         value_index_first(context, node->prepared, wanted) != NO_POSITION);
  }
  Operands operands = operands_of(node, input, scope);
  if (lacks_one(operands) || is_sql_null(scope, operands.right)) return value_boolean(false);
  Value candidates = as_array(context, operands.right);
  bool is_there;
  if (length_of(candidates) >= FEWEST_TO_SEARCH &&
      search_contains(context, candidates, operands.left, &is_there)) {
    return value_boolean(is_there);
  }
  for (size_t i = 0; i < length_of(candidates); i++) {
    spend(context, 1);
    if (is_identical(context, operands.left, candidates.as.items[i])) return value_boolean(true);
  }
  return value_boolean(false);
}

Value evaluate_logic(const Node *node, Value input, Scope *scope) {
  bool holds = jsonata_holds(node->left, input, scope);
  return value_boolean(holds == (node->kind == NODE_OR) ? holds
                                                        : jsonata_holds(node->right, input, scope));
}

Value evaluate_concatenation(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  Operands operands = operands_of(node, input, scope);
  Value left = jsonata_string(context, operands.left, false);
  return value_join(context, left, jsonata_string(context, operands.right, false));
}

Value evaluate_template(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  Value text = value_string(TEXT(""));
  for (size_t i = 0; i < node->items.count; i++) {
    Value part = jsonata_evaluate(node->items.at[i], input, scope);
    context->place = &node->items.at[i]->place;
    text = value_join(context, text, jsonata_string(context, part, false));
  }
  return text;
}
