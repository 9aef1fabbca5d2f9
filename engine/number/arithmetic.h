// Arithmetic in the context's mode. Integers stay exact while they fit; otherwise the answers
// are JavaScript's, or decimal128's. It never raises for its result: it gives infinity or NaN, and
// each language decides what those mean.
#ifndef RULEMATH_NUMBER_ARITHMETIC_H
#define RULEMATH_NUMBER_ARITHMETIC_H

#include "number/number.h"

static ALWAYS_INLINE bool both_integers(Number left, Number right) {
  return left.kind == NUMBER_INTEGER && right.kind == NUMBER_INTEGER;
}

static ALWAYS_INLINE Number number_add(Context *context, Number left, Number right) {
  int64_t sum;
  if (both_integers(left, right) &&
      !__builtin_add_overflow(left.as.integer, right.as.integer, &sum)) {
    return number_integer(sum);
  }
  if (context->decimal) return decimal_add(context, left, right);
  return number_double(number_to_double(left) + number_to_double(right));
}

static ALWAYS_INLINE Number number_subtract(Context *context, Number left, Number right) {
  int64_t difference;
  if (both_integers(left, right) &&
      !__builtin_sub_overflow(left.as.integer, right.as.integer, &difference)) {
    return number_integer(difference);
  }
  if (context->decimal) return decimal_subtract(context, left, right);
  return number_double(number_to_double(left) - number_to_double(right));
}

// Zero times a negative number is negative zero, which no integer spells.
static ALWAYS_INLINE Number number_multiply(Context *context, Number left, Number right) {
  int64_t product;
  if (both_integers(left, right) &&
      !__builtin_mul_overflow(left.as.integer, right.as.integer, &product) &&
      (product != 0 || (left.as.integer | right.as.integer) >= 0)) {
    return number_integer(product);
  }
  if (context->decimal) return decimal_multiply(context, left, right);
  return number_double(number_to_double(left) * number_to_double(right));
}

Number number_divide(Context *context, Number left, Number right);

// Takes the sign of `left`.
Number number_remainder(Context *context, Number left, Number right);
Number number_power(Context *context, Number base, Number exponent);
Number number_square_root(Context *context, Number number);
Number number_negate(Context *context, Number number);
Number number_absolute(Context *context, Number number);

// Trigonometry, which goes through doubles in both modes: number_apply(context, sin, angle).
Number number_apply(Context *context, double (*function)(double), Number number);
Number number_atan2(Context *context, Number y, Number x);

// Sets *power and returns true if base^exponent fits. The exponent is not negative.
bool integer_power(int64_t base, int64_t exponent, int64_t *power);

#endif
