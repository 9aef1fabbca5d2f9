// The four operations, the remainder, and the operators over many numbers.
#include "number/arithmetic.h"
#include "jsonlogic/coerce.h"
#include "number/amount.h"
#include "json/writer.h"

typedef Number Combine(Context *context, Number left, Number right);

// json-logic-js reads two operands of `-`, `/` and `%`, and one that is left out is NaN.
static size_t chain_length(const Operands *operands) {
  return is_classic(operands->node) ? 2 : operands->count;
}

static ALWAYS_INLINE Number combine_all(Operands *operands, Combine *combine, size_t count) {
  Number result = operand_number(operands, 0);
  for (size_t i = 1; i < count; i++) {
    result = combine(operands->context, result, operand_number(operands, i));
  }
  return result;
}

// Long text is not read through, or joining in a `reduce` would take quadratic time.
static bool is_like_amount(Context *context, Text text) {
  enum { LONGEST_AMOUNT = 256 };
  text = text_trim(text);
  return text.length <= LONGEST_AMOUNT && looks_like_amount(context, text);
}

// Whether the operands are all plain strings, none a number or like an amount, and not all blank.
static NEVER_INLINE bool are_words(const Operands *operands) {
  bool has_word = false;
  for (size_t i = 0; i < operands->count; i++) {
    Value value = operands->values[i];
    if (!is_plain_string(value)) return false;
    if (number_is_nan(logic_number(operands->context, operands->node, value))) {
      if (is_like_amount(operands->context, string_of(value))) return false;
      has_word = true;
    } else if (text_trim(string_of(value)).length > 0) {
      return false;
    }
  }
  return has_word;
}

static Value apply_add(Operands *operands) {
  if (operands->count == 0) return value_integer(0);
  if (UNLIKELY(operands->values[0].type == VALUE_STRING) && operands->count > 1 &&
      are_words(operands)) {
    return logic_concatenate(operands->context, operands->values, operands->count);
  }
  Number sum = combine_all(operands, number_add, operands->count);
  return turns_to_times(operands) ? time_add(operands) : numeric_result(operands, sum);
}

static Value apply_multiply(Operands *operands) {
  if (operands->count == 0) return value_integer(1);
  Number product = combine_all(operands, number_multiply, operands->count);
  if (turns_to_times(operands)) return time_multiply(operands, apply_multiply);
  return numeric_result(operands, product);
}

static Value apply_negate(Operands *operands) {
  Number negated = number_negate(operands->context, operand_number(operands, 0));
  return turns_to_times(operands) ? time_subtract(operands) : numeric_result(operands, negated);
}

static Value apply_subtract(Operands *operands) {
  if (operands->count < 2) return apply_negate(operands);
  Number difference = combine_all(operands, number_subtract, chain_length(operands));
  return turns_to_times(operands) ? time_subtract(operands) : numeric_result(operands, difference);
}

static Apply apply_divide;

// Divides by each operand from `first` up to `end`, as the `division_by_zero` option says.
static Value divide_all(Operands *operands, Combine *divide, Number result, size_t first,
                        size_t end) {
  Context *context = operands->context;
  DivisionPolicy policy = operands->node->options->division_by_zero;
  bool has_zero = false;
  for (size_t i = first; i < end; i++) {
    Number divisor = operand_number(operands, i);
    has_zero |= number_is_zero(divisor);
    result = divide(context, result, divisor);
  }
  if (turns_to_times(operands) && divide == number_divide)
    return time_divide(operands, apply_divide);
  if (LIKELY(!has_zero) || operands->not_numeric || policy == DIVISION_INFINITY) {
    return numeric_result(operands, result);
  }
  if (policy == DIVISION_ERROR) {
    fail(context, CODE_NAN, "\"%s\" of %s divides by zero", operands->node->operation->name,
         SHOWN(context, value_array(operands->values, operands->count)));
  }
  return policy == DIVISION_NULL ? value_null() : value_integer(0);
}

static Value apply_reciprocal(Operands *operands) {
  return divide_all(operands, number_divide, number_integer(1), 0, 1);
}

static Value apply_divide(Operands *operands) {
  size_t count = chain_length(operands);
  if (count == 1) return apply_reciprocal(operands);
  return divide_all(operands, number_divide, operand_number(operands, 0), 1, count);
}

static Value apply_remainder(Operands *operands) {
  return divide_all(operands, number_remainder, operand_number(operands, 0), 1,
                    chain_length(operands));
}

static Value apply_multiply_add(Operands *operands) {
  Number product = combine_all(operands, number_multiply, 2);
  return numeric_result(operands,
                        number_add(operands->context, product, operand_number(operands, 2)));
}

// Combines the operands, with the items of an array in its place if `expands`.
static ALWAYS_INLINE Value combine_items(Operands *operands, Combine *combine, Apply *of_times,
                                         bool expands, Value if_none) {
  Number result = number_integer(0);
  bool is_first = true;
  for (size_t i = 0; i < operands->count; i++) {
    const Value *operand = &operands->values[i];
    Value items = expands ? items_of(operand) : value_array(operand, 1);
    spend(operands->context, items.length);
    for (size_t j = 0; j < items.length; j++) {
      if (UNLIKELY(is_unknown(operands->node, items.as.items[j])) && expands &&
          holds_items(operands->node, *operand)) {
        continue;
      }
      Number number = coerce_operand(operands, &items.as.items[j]);
      result = is_first ? number : combine(operands->context, result, number);
      is_first = false;
    }
  }
  if (turns_to_times(operands)) return of_times(operands);
  return is_first ? if_none : numeric_result(operands, result);
}

static Value apply_sum(Operands *operands) {
  return combine_items(operands, number_add, time_sum, true, value_integer(0));
}

// Negative zero is below zero here, as it is to JavaScript's Math.max.
static bool is_below(Number left, Number right) {
  Order order = number_compare(left, right);
  return order == ORDER_LESS ||
         (order == ORDER_EQUAL && left.kind == NUMBER_DOUBLE && signbit(left.as.real));
}

static Number larger(Context *context, Number left, Number right) {
  (void)context;
  return is_below(left, right) ? right : left;
}

static Number smaller(Context *context, Number left, Number right) {
  (void)context;
  return is_below(right, left) ? right : left;
}

static Value extreme(Operands *operands, Combine *choose, Apply *of_times, double classic_if_none) {
  bool classic = is_classic(operands->node);
  Value if_none = classic ? value_number(number_double(classic_if_none)) : value_null();
  return combine_items(operands, choose, of_times, !classic, if_none);
}

static Value apply_max(Operands *operands) {
  return extreme(operands, larger, time_max, -INFINITY);
}
static Value apply_min(Operands *operands) {
  return extreme(operands, smaller, time_min, INFINITY);
}

static Value apply_clamp(Operands *operands) {
  Context *context = operands->context;
  Number number = operand_number(operands, 0);
  Number low = operand_number(operands, 1);
  Number high = operand_number(operands, 2);
  if (number_compare(low, high) == ORDER_GREATER) {
    logic_fail_argument(context, operands->node, "the lower bound first",
                        value_array(operands->values + 1, 2));
  }
  return numeric_result(operands, smaller(context, larger(context, number, low), high));
}

const Operator logic_arithmetic_operators[] = {
    {"+", 0, MANY, SPREADS, .apply = apply_add},
    {"*", 0, MANY, SPREADS, .apply = apply_multiply},
    {"-", 1, MANY, SPREADS | ORIGINAL, .apply = apply_subtract},
    {"/", 1, MANY, SPREADS | ORIGINAL, .apply = apply_divide},
    {"%", 2, MANY, SPREADS | ORIGINAL, .apply = apply_remainder},
    {"max", 0, MANY, SPREADS | ORIGINAL, .apply = apply_max},
    {"min", 0, MANY, SPREADS | ORIGINAL, .apply = apply_min},
    {"sum", 0, MANY, SPREADS, .apply = apply_sum},
    {"neg", 1, 1, SPREADS, .apply = apply_negate},
    {"recip", 1, 1, SPREADS, .apply = apply_reciprocal},
    {"mul-add", 3, 3, SPREADS, .apply = apply_multiply_add},
    {"clamp", 3, 3, SPREADS, .apply = apply_clamp},
    {0},
};
