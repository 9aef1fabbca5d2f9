#include "rant/library.h"

#include "base/suggest.h"
#include "number/arithmetic.h"
#include "json/writer.h"

typedef Number Combine(Context *context, Number left, Number right);

static _Noreturn COLD void fail_result(const RantCall *call, const char *code, const char *what) {
  fail(call->context, code, "\"%s\" of %s %s", call->function->name,
       SHOWN(call->context, value_array(call->values, call->count)), what);
}

static _Noreturn COLD void fail_overflow(const RantCall *call) {
  fail_result(call, CODE_OVERFLOW, "does not fit a 64-bit integer");
}

static Number as_number(const RantCall *call, Value value) {
  if (value.type != VALUE_NUMBER) {
    fail(call->context, CODE_NAN, "\"%s\" needs a number, not %s", call->function->name,
         SHOWN(call->context, value));
  }
  return number_of(value);
}

static Number number_at(const RantCall *call, size_t index) {
  return as_number(call, call->values[index]);
}

static Value float_result(const RantCall *call, Number number) {
  if (number_is_nan(number)) fail_result(call, CODE_NAN, "is not a number");
  return value_number(number_to_fractional(call->context, number));
}

// The engine leaves the integers only when they overflow, or for negative zero.
static Value integer_result(const RantCall *call, Number number) {
  if (number_is_zero(number)) return value_integer(0);
  if (number.kind != NUMBER_INTEGER) fail_overflow(call);
  return value_number(number);
}

static Value combine(const RantCall *call, Combine *operation, Value left, Value right) {
  Context *context = call->context;
  Number first = as_number(call, left);
  Number second = as_number(call, right);
  if (both_integers(first, second)) return integer_result(call, operation(context, first, second));
  return float_result(call, operation(context, first, second));
}

static Value of_two(const RantCall *call, Combine *operation) {
  return combine(call, operation, call->values[0], call->values[1]);
}

static Value of_one(const RantCall *call, Number (*operation)(Context *context, Number number)) {
  Number number = number_at(call, 0);
  Number result = operation(call->context, number);
  return number.kind == NUMBER_INTEGER ? integer_result(call, result) : float_result(call, result);
}

static Value apply_add(const RantCall *call) {
  Value left = call->values[0];
  bool joins = left.type == VALUE_STRING || left.type == VALUE_ARRAY;
  if (joins && left.type == call->values[1].type) {
    return value_join(call->context, left, call->values[1]);
  }
  return of_two(call, number_add);
}

static Value apply_sub(const RantCall *call) { return of_two(call, number_subtract); }
static Value apply_mul(const RantCall *call) { return of_two(call, number_multiply); }
static Value apply_abs(const RantCall *call) { return of_one(call, number_absolute); }
static Value apply_neg(const RantCall *call) { return of_one(call, number_negate); }

static Value apply_mul_add(const RantCall *call) {
  return combine(call, number_add, apply_mul(call), call->values[2]);
}

// The last argument. A float zero is allowed, and gives infinity.
static Number divisor_of(const RantCall *call) {
  Number divisor = number_at(call, call->count - 1);
  if (divisor.kind == NUMBER_INTEGER && divisor.as.integer == 0) {
    fail_result(call, CODE_NAN, "divides by zero");
  }
  return divisor;
}

static Value apply_div(const RantCall *call) {
  Number dividend = number_at(call, 0);
  Number divisor = divisor_of(call);
  if (!both_integers(dividend, divisor)) return of_two(call, number_divide);
  if (divisor.as.integer == -1) return apply_neg(call);
  return value_integer(dividend.as.integer / divisor.as.integer);
}

static Value apply_mod(const RantCall *call) {
  divisor_of(call);
  return of_two(call, number_remainder);
}

static Value apply_recip(const RantCall *call) {
  return float_result(call, number_divide(call->context, number_integer(1), divisor_of(call)));
}

static Value apply_pow(const RantCall *call) {
  Number base = number_at(call, 0);
  Number exponent = number_at(call, 1);
  if (!both_integers(base, exponent) || exponent.as.integer < 0) {
    return float_result(call, number_power(call->context, base, exponent));
  }
  int64_t power;
  if (!integer_power(base.as.integer, exponent.as.integer, &power)) fail_overflow(call);
  return value_integer(power);
}

static Value to_integer(const RantCall *call, RoundMode mode) {
  Number whole = round_places(call->context, number_at(call, 0), 0, (Rounding){.mode = mode});
  int64_t integer;
  if (!number_to_integer(whole, &integer)) fail_overflow(call);
  return value_integer(integer);
}

static Value apply_ceil(const RantCall *call) { return to_integer(call, ROUND_CEILING); }
static Value apply_floor(const RantCall *call) { return to_integer(call, ROUND_FLOOR); }

static Value apply_frac(const RantCall *call) {
  return float_result(call, round_fraction(call->context, number_at(call, 0), false));
}

static Value apply_sqrt(const RantCall *call) {
  return float_result(call, number_square_root(call->context, number_at(call, 0)));
}

static Value apply_trigonometry(const RantCall *call) {
  return float_result(call,
                      number_apply(call->context, call->function->of_angle, number_at(call, 0)));
}

static Value apply_atan2(const RantCall *call) {
  Number y = number_at(call, 0);
  return float_result(call, number_atan2(call->context, y, number_at(call, 1)));
}

static int compare(const RantCall *call, Value left, Value right) {
  if (left.type == VALUE_STRING && right.type == VALUE_STRING) {
    spend_bytes(call->context, left.length);
    return text_compare(string_of(left), string_of(right));
  }
  Number number = as_number(call, left);
  return number_compare(number, as_number(call, right));
}

// A list counts as its items. They are all numbers or all strings.
static Value extreme(const RantCall *call, int direction) {
  Value best = value_null();
  for (size_t i = 0; i < call->count; i++) {
    const Value *argument = &call->values[i];
    Value items = argument->type == VALUE_ARRAY ? *argument : value_array(argument, 1);
    spend(call->context, items.length);
    for (size_t j = 0; j < items.length; j++) {
      Value item = items.as.items[j];
      if (best.type == VALUE_NULL) best = item;
      int order = compare(call, item, best);
      if (direction > 0 ? order > 0 : order < 0) best = item;
    }
  }
  return best;
}

static Value apply_max(const RantCall *call) { return extreme(call, 1); }
static Value apply_min(const RantCall *call) { return extreme(call, -1); }

static Value apply_assert_eq(const RantCall *call) {
  Context *context = call->context;
  if (value_equal(context, call->values[0], call->values[1])) return value_null();
  fail(context, CODE_INVALID_ARGUMENTS, "\"assert-eq\" expected %s and got %s%s%s",
       SHOWN(context, call->values[1]), SHOWN(context, call->values[0]),
       call->count > 2 ? ": " : "", call->count > 2 ? SHOWN(context, call->values[2]) : "");
}

static const RantFunction functions[] = {
    {"abs", 1, 1, apply_abs, NULL},
    {"acos", 1, 1, apply_trigonometry, acos},
    {"add", 2, 2, apply_add, NULL},
    {"asin", 1, 1, apply_trigonometry, asin},
    {"assert-eq", 2, 3, apply_assert_eq, NULL},
    {"atan", 1, 1, apply_trigonometry, atan},
    {"atan2", 2, 2, apply_atan2, NULL},
    {"ceil", 1, 1, apply_ceil, NULL},
    {"cos", 1, 1, apply_trigonometry, cos},
    {"div", 2, 2, apply_div, NULL},
    {"floor", 1, 1, apply_floor, NULL},
    {"frac", 1, 1, apply_frac, NULL},
    {"max", 1, SIZE_MAX, apply_max, NULL},
    {"min", 1, SIZE_MAX, apply_min, NULL},
    {"mod", 2, 2, apply_mod, NULL},
    {"mul", 2, 2, apply_mul, NULL},
    {"mul-add", 3, 3, apply_mul_add, NULL},
    {"neg", 1, 1, apply_neg, NULL},
    {"pow", 2, 2, apply_pow, NULL},
    {"recip", 1, 1, apply_recip, NULL},
    {"sin", 1, 1, apply_trigonometry, sin},
    {"sqrt", 1, 1, apply_sqrt, NULL},
    {"sub", 2, 2, apply_sub, NULL},
    {"tan", 1, 1, apply_trigonometry, tan},
};

const RantFunction *rant_find_function(Context *context, Text name) {
  for (size_t i = 0; i < COUNT_OF(functions); i++) {
    if (text_is(name, functions[i].name)) return &functions[i];
  }
  Suggestion suggestion = {.wanted = name};
  for (size_t i = 0; i < COUNT_OF(functions); i++) {
    suggestion_offer(&suggestion, text_of(functions[i].name));
  }
  fail(context, CODE_UNKNOWN_OPERATOR, "%s is not a math function%s, and " RANT_NO_TEXT,
       QUOTED(name), suggestion_hint(&suggestion));
}
