// decimal128 for the rest of number/. Front ends use arithmetic.h instead.
//
// Sums and products whose coefficients fit 64 bits are exact and are done here. Everything that
// may need rounding goes to the Intel library, which no other file includes.
#ifndef RULEMATH_NUMBER_DECIMAL_H
#define RULEMATH_NUMBER_DECIMAL_H

#include "number/digits.h"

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

// Takes a finite number. A double gives its shortest decimal, and negative zero keeps its sign.
DecimalParts decimal_parts(Number number);

// These two take any kind but DOUBLE. `decimal_truncate` says whether the whole part fits.
bool decimal_is_whole(Number number);
bool decimal_truncate(Number number, int64_t *integer);

// Rounds to 34 digits with ties to even. Too large a value gives infinity.
Number decimal_from_digits(Context *context, Digits digits);

Order decimal_compare(Number left, Number right);
Number decimal_add(Context *context, Number left, Number right);
Number decimal_subtract(Context *context, Number left, Number right);
Number decimal_multiply(Context *context, Number left, Number right);
Number decimal_divide(Context *context, Number left, Number right);
Number decimal_remainder(Context *context, Number left, Number right);
Number decimal_square_root(Context *context, Number number);

// Takes a finite base other than zero, and any finite exponent.
Number decimal_power(Context *context, Number base, Number exponent);

#endif
