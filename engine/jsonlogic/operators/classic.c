// The operators that `classic` replaces whole: JavaScript's comparisons, and a sum and a product
// that read their operands as parseFloat does. An operand that is left out is `undefined`.
#include "jsonlogic/coerce.h"
#include "number/arithmetic.h"
#include "number/parse.h"

static Value primitive(Context *context, Value value) {
  return is_container(value) ? value_string(logic_string(context, value)) : value;
}

static Order order_at(const Operands *operands, size_t index) {
  Context *context = operands->context;
  const Node *node = operands->node;
  Value left = operand_at(operands, index);
  Value right = operand_at(operands, index + 1);
  if (left.type == VALUE_NUMBER && right.type == VALUE_NUMBER) {
    return number_compare(number_of(left), number_of(right));
  }
  if (compares_apart(node, left, right)) {
    return logic_order_apart(context, node, left, right, ASKS_ORDER);
  }
  left = primitive(context, left);
  right = primitive(context, right);
  if (left.type != VALUE_STRING || right.type != VALUE_STRING) {
    return number_compare(logic_number(context, node, left), logic_number(context, node, right));
  }
  spend_bytes(context, left.length < right.length ? left.length : right.length);
  int sign = text_compare(string_of(left), string_of(right));
  return (Order)((sign > 0) - (sign < 0));
}

static bool are_same(const Operands *operands) {
  return logic_same(operands->context, operands->node, operand_at(operands, 0),
                    operand_at(operands, 1));
}

static bool are_equal(const Operands *operands) {
  Value left = operand_at(operands, 0);
  Value right = operand_at(operands, 1);
  if (UNLIKELY(is_time(left) || is_time(right))) {
    return logic_order_apart(operands->context, operands->node, left, right, ASKS_EQUAL) ==
           ORDER_EQUAL;
  }
  if (left.type <= VALUE_NULL || right.type <= VALUE_NULL) {
    return left.type <= VALUE_NULL && right.type <= VALUE_NULL;
  }
  if (left.type == right.type || (is_container(left) && is_container(right))) {
    return are_same(operands);
  }
  return order_at(operands, 0) == ORDER_EQUAL;
}

static Value apply_equal(Operands *operands) { return value_boolean(are_equal(operands)); }
static Value apply_unequal(Operands *operands) { return value_boolean(!are_equal(operands)); }
static Value apply_same(Operands *operands) { return value_boolean(are_same(operands)); }
static Value apply_different(Operands *operands) { return value_boolean(!are_same(operands)); }

// A third operand asks whether the second lies between the other two.
static Value apply_less(Operands *operands) {
  return value_boolean(order_at(operands, 0) == ORDER_LESS &&
                       (operands->count < 3 || order_at(operands, 1) == ORDER_LESS));
}

static Value apply_at_most(Operands *operands) {
  return value_boolean(order_at(operands, 0) <= ORDER_EQUAL &&
                       (operands->count < 3 || order_at(operands, 1) <= ORDER_EQUAL));
}

static Value apply_greater(Operands *operands) {
  return value_boolean(order_at(operands, 0) == ORDER_GREATER);
}

static Value apply_at_least(Operands *operands) {
  Order order = order_at(operands, 0);
  return value_boolean(order == ORDER_GREATER || order == ORDER_EQUAL);
}

static size_t skip_sign(Text text, size_t at) {
  return at + (at < text.length && (text.bytes[at] == '+' || text.bytes[at] == '-'));
}

// The number that the text starts with, or NaN.
static Number leading_number(Context *context, Text text) {
  spend(context, text.length / 2);
  text = text_trim(text);
  size_t start = skip_sign(text, 0);
  if (text_starts_with(text_slice(text, start, text.length), TEXT("Infinity"))) {
    return number_double(text.bytes[0] == '-' ? -INFINITY : INFINITY);
  }
  size_t end = skip_digits(text, start);
  if (end < text.length && text.bytes[end] == '.') end = skip_digits(text, end + 1);
  if (end < text.length && (text.bytes[end] | 0x20) == 'e') {
    size_t exponent = skip_sign(text, end + 1);
    size_t exponent_end = skip_digits(text, exponent);
    if (exponent_end > exponent) end = exponent_end;
  }
  Number number;
  return number_parse(context, text_slice(text, 0, end), &number) ? number : number_double(NAN);
}

// parseFloat reads a number through its text, where zero has no sign.
static Number reparsed(Number number) {
  return number.kind == NUMBER_DOUBLE && number.as.real == 0 ? number_integer(0) : number;
}

static Number parse_float(Operands *operands, size_t index) {
  Context *context = operands->context;
  const Value *value = &operands->values[index];
  if (is_time(*value) || is_unknown(operands->node, *value)) return coerce_operand(operands, value);
  Number number = value->type == VALUE_NUMBER
                      ? reparsed(number_of(*value))
                      : leading_number(context, logic_string(context, *value));
  if (number_is_nan(number) && !operands->not_numeric) operands->not_numeric = value;
  return number;
}

static Value apply_add(Operands *operands) {
  Number sum = number_integer(0);
  for (size_t i = 0; i < operands->count; i++) {
    sum = number_add(operands->context, sum, parse_float(operands, i));
  }
  return turns_to_times(operands) ? time_add(operands) : numeric_result(operands, sum);
}

// One operand comes back as it is.
static Value apply_multiply(Operands *operands) {
  if (operands->count == 1) return operands->values[0];
  Number product = parse_float(operands, 0);
  for (size_t i = 1; i < operands->count; i++) {
    if (i > 1) product = reparsed(product);
    product = number_multiply(operands->context, product, parse_float(operands, i));
  }
  if (turns_to_times(operands)) return time_multiply(operands, apply_multiply);
  return numeric_result(operands, product);
}

const Operator logic_classic_operators[] = {
    {"==", 0, MANY, 0, .apply = apply_equal},
    {"!=", 0, MANY, 0, .apply = apply_unequal},
    {"===", 0, MANY, 0, .apply = apply_same},
    {"!==", 0, MANY, 0, .apply = apply_different},
    {"<", 0, MANY, 0, .apply = apply_less},
    {"<=", 0, MANY, 0, .apply = apply_at_most},
    {">", 0, MANY, 0, .apply = apply_greater},
    {">=", 0, MANY, 0, .apply = apply_at_least},
    {"+", 0, MANY, 0, .apply = apply_add},
    {"*", 1, MANY, 0, .apply = apply_multiply},
    {0},
};
