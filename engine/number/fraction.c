#include "number/fraction.h"

#include "number/representation.h"
#include "number/round_digits.h"

static Digits rounded(Context *context, Digits digits, int64_t places, RoundMode mode) {
  digits.negative = false;
  return digits_round_places(context, digits, places, (Rounding){mode, false});
}

// Takes a numerator up to the denominator, which carries into the whole part.
static Fraction with_whole_part(Context *context, Digits digits, int64_t numerator,
                                int64_t denominator) {
  RoundMode mode = numerator == denominator ? ROUND_UP : ROUND_DOWN;
  Digits above = digits_of(number_integer(numerator % denominator), NEW(context, DigitStore));
  return (Fraction){rounded(context, digits, 0, mode), above, denominator};
}

// The fractional part times the denominator, rounded.
static int64_t numerator_over(Context *context, Digits digits, int64_t denominator) {
  DigitStore store;
  Digits product = digits_multiply(context, digits_fraction(context, digits, false),
                                   digits_of(number_integer(denominator), &store));
  int64_t numerator = 0;
  digits_to_integer(rounded(context, product, 0, ROUND_HALF_UP), &numerator);
  return numerator;
}

Fraction fraction_over(Context *context, Digits digits, int64_t denominator) {
  return with_whole_part(context, digits, numerator_over(context, digits, denominator),
                         denominator);
}

// The fractional part as a spreadsheet's cell would hold it. Digits that no cell holds stay exact.
static double binary_fraction(Context *context, Digits digits) {
  if (digits.exponent >= 0 || digits.text.length > CLEAN_DIGITS) {
    digits = digits_fraction(context, digits, false);
    return fabs(digits_to_double(digits));
  }
  double size = fabs(digits_to_double(digits));
  return size - floor(size);
}

Fraction fraction_near(Context *context, Digits digits, int64_t largest) {
  struct {
    int64_t numerator, denominator;
  } earlier = {1, 0}, last = {0, 1}, next;
  spend(context, 32);
  // A smaller rest gives a term, and so a denominator, above the largest.
  for (double rest = binary_fraction(context, digits); rest > 0.5 / (double)largest;) {
    double inverse = 1 / rest;
    int64_t term = (int64_t)inverse;
    next.numerator = term * last.numerator + earlier.numerator;
    next.denominator = term * last.denominator + earlier.denominator;
    if (next.denominator > largest) break;
    earlier = last;
    last = next;
    rest = inverse - (double)term;
  }
  return with_whole_part(context, digits, last.numerator, last.denominator);
}

Fraction fraction_improper(Context *context, Fraction fraction) {
  Digits denominator = digits_of(number_integer(fraction.denominator), NEW(context, DigitStore));
  Digits parts = digits_multiply(context, fraction.whole, denominator);
  return (Fraction){DIGITS_ZERO, digits_add(context, parts, fraction.numerator),
                    fraction.denominator};
}
