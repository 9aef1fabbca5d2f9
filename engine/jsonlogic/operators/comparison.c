// The comparisons of `standard`. Each takes two or more operands, compares neighbours, and stops at
// the first pair that fails.
#include "jsonlogic/coerce.h"
#include "json/writer.h"

// Sets of orders that make a comparison true.
enum { LESS = 1, EQUAL = 2, GREATER = 4, UNORDERED = 8, STRICT = 16 };

static _Noreturn COLD void fail_comparison(Context *context, const Node *node, Value left,
                                           Value right) {
  context->place = &node->place;
  fail(context, CODE_NAN, "\"%s\" cannot compare %s with %s as numbers%s", node->operation->name,
       SHOWN(context, left), SHOWN(context, right),
       time_hint(context, right.type == VALUE_OBJECT || left.type == VALUE_NUMBER ? right : left));
}

static bool is_blank(Value value) {
  return value.type == VALUE_STRING && text_trim(string_of(value)).length == 0;
}

// Null is a missing field, which must not abort a rule, and blank text is no number to it.
static NEVER_INLINE Order order_mixed(Context *context, const Node *node, Value left, Value right,
                                      Question question) {
  if (compares_apart(node, left, right)) {
    return logic_order_apart(context, node, left, right, question);
  }
  Order order =
      number_compare(logic_number(context, node, left), logic_number(context, node, right));
  if (left.type == VALUE_NULL || right.type == VALUE_NULL) {
    return is_blank(left) || is_blank(right) ? ORDER_NONE : order;
  }
  if (order == ORDER_NONE) order = time_order_of_objects(context, left, right);
  if (order == ORDER_NONE) fail_comparison(context, node, left, right);
  return order;
}

static ALWAYS_INLINE bool holds(Context *context, const Node *node, Value left, Value right,
                                unsigned accepted) {
  bool asks_equality = !(accepted & LESS) == !(accepted & GREATER);
  Order order;
  if (left.type == VALUE_NUMBER && right.type == VALUE_NUMBER) {
    order = number_compare(number_of(left), number_of(right));
  } else if (is_plain_string(left) && is_plain_string(right)) {
    spend_bytes(context, left.length < right.length ? left.length : right.length);
    if (asks_equality) {
      order = text_equal(string_of(left), string_of(right)) ? ORDER_EQUAL : ORDER_NONE;
    } else {
      int sign = text_compare(string_of(left), string_of(right));
      order = (Order)((sign > 0) - (sign < 0));
    }
  } else if (accepted & STRICT) {
    order = logic_same(context, node, left, right) ? ORDER_EQUAL : ORDER_NONE;
  } else {
    order = order_mixed(context, node, left, right, asks_equality ? ASKS_EQUAL : ASKS_ORDER);
  }
  return accepted >> (order - ORDER_LESS) & 1;
}

static ALWAYS_INLINE Value chain(Context *context, const Node *node, const Scope *scope,
                                 unsigned accepted) {
  Value left = evaluate(context, &node->arguments[0], scope);
  for (size_t i = 1; i < node->count; i++) {
    Value right = evaluate(context, &node->arguments[i], scope);
    if (!holds(context, node, left, right, accepted)) return value_boolean(false);
    left = right;
  }
  return value_boolean(true);
}

#define COMPARISON(name, accepted)                                                                 \
  static Value name(Context *context, const Node *node, const Scope *scope) {                      \
    return chain(context, node, scope, accepted);                                                  \
  }

COMPARISON(run_equal, EQUAL)
COMPARISON(run_unequal, LESS | GREATER | UNORDERED)
COMPARISON(run_same, STRICT | EQUAL)
COMPARISON(run_different, STRICT | LESS | GREATER | UNORDERED)
COMPARISON(run_less, LESS)
COMPARISON(run_at_most, LESS | EQUAL)
COMPARISON(run_greater, GREATER)
COMPARISON(run_at_least, GREATER | EQUAL)

const Operator logic_comparison_operators[] = {
    {"==", 2, MANY, NEEDS_LIST, .run = run_equal},
    {"!=", 2, MANY, NEEDS_LIST, .run = run_unequal},
    {"===", 2, MANY, NEEDS_LIST, .run = run_same},
    {"!==", 2, MANY, NEEDS_LIST, .run = run_different},
    {"<", 2, MANY, NEEDS_LIST, .run = run_less},
    {"<=", 2, MANY, NEEDS_LIST, .run = run_at_most},
    {">", 2, MANY, NEEDS_LIST, .run = run_greater},
    {">=", 2, MANY, NEEDS_LIST, .run = run_at_least},
    {0},
};
