#include "number/decimal_power.h"

#include "number/exponential.h"
#include "number/round_digits.h"

// Digits carried through a whole power, so that its 64 roundings cannot reach the 34th.
enum { POWER_DIGITS = 72 };

// Multiplies, and saturates the exponent once the product is far outside decimal128.
static Digits multiply_for_power(Context *context, Digits left, Digits right) {
  const int64_t bound = INT64_C(4) * DECIMAL_MOST_MAGNITUDE;
  Digits product =
      digits_round_significant(context, digits_multiply(context, left, right), POWER_DIGITS);
  product.exponent = product.exponent > bound    ? bound
                     : product.exponent < -bound ? -bound
                                                 : product.exponent;
  return product;
}

// A double that stands for the number where C's pow needs no arithmetic: it keeps the sign, and
// whether the number is 0, infinite, below 1, 1, odd, even or not whole.
static double stand_in(Number number) {
  if (!number_is_finite(number)) return number.as.real;
  DigitStore store;
  Digits digits = digits_of(number, &store);
  double size = digits.text.length == 0                             ? 0
                : digits_magnitude(digits) <= 0                     ? 0.5
                : digits.exponent < 0                               ? 1.5
                : digits.exponent == 0 && text_is(digits.text, "1") ? 1
                                                                    : 2 + digits_at(digits, 0) % 2;
  return digits.negative ? -size : size;
}

// For all but a whole exponent of 64 bits on an ordinary base.
static Number any_power(Context *context, Number base, Number exponent) {
  double like_base = stand_in(base);
  double like_exponent = stand_in(exponent);
  double like_power = pow(like_base, like_exponent);
  if (!isnormal(like_base) || !isnormal(like_exponent) || fabs(like_base) == 1 ||
      isnan(like_power)) {
    return number_from_double(context, like_power);
  }
  DigitStore base_store, exponent_store;
  Digits power =
      digits_power(context, digits_of(base, &base_store), digits_of(exponent, &exponent_store));
  power.negative = like_power < 0;
  return decimal_from_digits(context, power);
}

Number decimal_power(Context *context, Number base, Number exponent) {
  int64_t whole;
  if (!number_is_finite(base) || number_is_zero(base) || !number_to_integer(exponent, &whole)) {
    return any_power(context, base, exponent);
  }
  DigitStore store;
  Digits one = digits_make(TEXT("1"), 0, false);
  Digits square = digits_of(base, &store);
  Digits power = one;
  for (uint64_t left = whole < 0 ? 0 - (uint64_t)whole : (uint64_t)whole; left > 0; left /= 2) {
    if (left % 2) power = multiply_for_power(context, power, square);
    if (left > 1) square = multiply_for_power(context, square, square);
  }
  if (whole < 0)
    power = digits_divide(context, one, power, -digits_magnitude(power) - DECIMAL_DIGITS - 2);
  return decimal_from_digits(context, power);
}
