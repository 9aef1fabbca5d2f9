// decimal128 for the rest of number/. Front ends use arithmetic.h instead.
//
// Sums and products whose coefficients fit 64 bits are exact and are done here. Everything that
// may need rounding goes to the Intel library, which no other file includes.
#ifndef RULEMATH_NUMBER_DECIMAL_H
#define RULEMATH_NUMBER_DECIMAL_H

#include "number/digits.h"
#include "number/powers.h"

enum {
  DECIMAL_DIGITS = 34,
  DECIMAL_LEAST_EXPONENT = -6176, // of the last digit
  DECIMAL_MOST_MAGNITUDE = 6145,  // digits left of the point
};

typedef struct {
  Uint128 coefficient;
  int32_t exponent;
  bool negative;
} DecimalParts;

// Keep the exponent within a few thousand of zero, so that the value is a decimal128.
static ALWAYS_INLINE Number number_scaled(int64_t coefficient, int32_t exponent) {
  return (Number){NUMBER_SCALED, exponent, {.integer = coefficient}};
}

// Whether the number is a 64-bit coefficient and an exponent.
static ALWAYS_INLINE bool number_is_narrow(Number number) {
  return number.kind == NUMBER_SCALED || number.kind == NUMBER_INTEGER;
}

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

// Takes a finite number. A double gives its shortest decimal, and negative zero keeps its sign.
DecimalParts decimal_parts(Number number);

// These two take any kind but DOUBLE. `decimal_truncate` says whether the whole part fits.
bool decimal_is_whole(Number number);
bool decimal_truncate(Number number, int64_t *integer);

// The shortest decimal of a finite double, as a SCALED. Negative zero loses its sign.
Number decimal_from_double(double real);

// Rounds to 34 digits with ties to even. Too large a value gives infinity.
Number decimal_from_digits(Context *context, Digits digits);

Order decimal_compare(Number left, Number right);
Number decimal_add(Context *context, Number left, Number right);
Number decimal_subtract(Context *context, Number left, Number right);
Number decimal_multiply(Context *context, Number left, Number right);
Number decimal_divide(Context *context, Number left, Number right);
Number decimal_remainder(Context *context, Number left, Number right);
Number decimal_square_root(Context *context, Number number);
Number decimal_power(Context *context, Number base, Number exponent);

#endif
