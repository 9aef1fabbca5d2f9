// decimal128 for the rest of number/. Front ends use arithmetic.h instead.
//
// Sums and products whose coefficients fit 64 bits are exact and are done here. Everything that
// may need rounding goes to the Intel library, which no other file includes.
#ifndef RULEMATH_NUMBER_DECIMAL_H
#define RULEMATH_NUMBER_DECIMAL_H

#include "number/powers.h"
#include "number/representation.h"

// Gives a narrow number a lower exponent, if its coefficient still fits.
static ALWAYS_INLINE bool decimal_rescale(Number *number, int32_t exponent) {
  int32_t shift = number->exponent - exponent;
  int64_t coefficient;
  if (shift > LAST_INTEGER_POWER ||
      __builtin_mul_overflow(number->as.integer, integer_powers_of_ten[shift], &coefficient)) {
    return false;
  }
  *number = number_scaled(coefficient, exponent);
  return true;
}

// Gives two numbers the same exponent, if they are narrow and their coefficients still fit.
static ALWAYS_INLINE bool decimal_align(Number *left, Number *right) {
  if (!number_is_narrow(*left) || !number_is_narrow(*right)) return false;
  if (left->exponent > right->exponent) return decimal_rescale(left, right->exponent);
  return left->exponent == right->exponent || decimal_rescale(right, left->exponent);
}

// These take any kind but DOUBLE. `decimal_truncate` says whether the whole part fits.
double decimal_to_double(Number number);
bool decimal_is_whole(Number number);
bool decimal_truncate(Number number, int64_t *integer);

Order decimal_compare(Number left, Number right);
Number decimal_add(Context *context, Number left, Number right);
Number decimal_subtract(Context *context, Number left, Number right);
Number decimal_multiply(Context *context, Number left, Number right);
Number decimal_divide(Context *context, Number left, Number right);
Number decimal_remainder(Context *context, Number left, Number right);
Number decimal_square_root(Context *context, Number number);

#endif
