// An exact decimal of any length, as a string of digits. Rounding, printing and pictures all work
// on this form, so they treat integers, doubles, decimals and numeric text alike.
#ifndef RULEMATH_NUMBER_DIGITS_H
#define RULEMATH_NUMBER_DIGITS_H

#include "base/context.h"
#include "number/order.h"

// Its value is text * 10^exponent.
typedef struct {
  Text text; // ASCII, with no zero at either end; empty for zero
  int64_t exponent;
  bool negative;
  bool from_double; // so it may carry the noise of earlier arithmetic
} Digits;

#define DIGITS_ZERO ((Digits){.text = TEXT("")})

// How many digits stand left of the point: 3 for 123.4, 0 for 0.5 and -1 for 0.05.
static inline int64_t digits_magnitude(Digits digits) {
  return (int64_t)digits.text.length + digits.exponent;
}

// The digit worth 10^power.
static inline int digits_at(Digits digits, int64_t power) {
  int64_t index = digits_magnitude(digits) - 1 - power;
  return index >= 0 && index < (int64_t)digits.text.length ? digits.text.bytes[index] - '0' : 0;
}

// Takes any string of digits and drops the zeros at its ends.
Digits digits_make(Text text, int64_t exponent, bool negative);

// Reads all of `text` as [+-]digits[.digits][e[+-]digits], where one side of the point may be
// empty. Exponents are clamped far outside the range of any Number.
bool digits_parse(Context *context, Text text, Digits *digits);

// Correctly rounded, in any locale.
double digits_to_double(Digits digits);

// Whether the value is whole and fits 64 bits, and if so the value.
bool digits_to_integer(Digits digits, int64_t *integer);

// Zero equals negative zero.
Order digits_compare(Context *context, Digits left, Digits right);

// These two are exact. A zero sum has no sign.
Digits digits_add(Context *context, Digits left, Digits right);
Digits digits_multiply(Context *context, Digits left, Digits right);

// The quotient down to the digit worth 10^last_power. If anything remains, a final 1 stands for
// it, so that rounding to any higher place is right. The divisor is not zero.
Digits digits_divide(Context *context, Digits dividend, Digits divisor, int64_t last_power);

#endif
