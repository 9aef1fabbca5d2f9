#include "number/round_digits.h"

// Rounds to a multiple of 10^power.
static Digits round_at(Context *context, Digits digits, int64_t power, RoundMode mode) {
  if (digits.text.length == 0) return digits_make(TEXT(""), 0, false);
  if (digits.exponent >= power) return digits;
  int first_dropped = digits_at(digits, power - 1);
  Order half = first_dropped < 5 ? ORDER_LESS : ORDER_GREATER;
  if (first_dropped == 5 && digits.exponent == power - 1) half = ORDER_EQUAL;
  size_t kept = digits_magnitude(digits) > power ? (size_t)(digits_magnitude(digits) - power) : 0;
  if (!rounds_away(mode, digits.negative, half, digits_at(digits, power) % 2)) {
    return digits_make(text_slice(digits.text, 0, kept), power, digits.negative && kept > 0);
  }
  for (; kept > 0 && digits.text.bytes[kept - 1] == '9'; power++) kept--;
  if (kept == 0) return digits_make(TEXT("1"), power, digits.negative);
  char *raised = memcpy(allocate(context, kept), digits.text.bytes, kept);
  raised[kept - 1]++;
  return digits_make((Text){raised, kept}, power, digits.negative);
}

Digits digits_round_significant(Context *context, Digits digits, int64_t count) {
  return round_at(context, digits, digits_magnitude(digits) - count, ROUND_HALF_EVEN);
}

Digits digits_without_noise(Context *context, Digits digits, int64_t places) {
  if (!digits.from_double || digits_magnitude(digits) + places > NOISY_MAGNITUDE) return digits;
  return digits_round_significant(context, digits, CLEAN_DIGITS);
}

Digits digits_round_places(Context *context, Digits digits, int64_t places, Rounding rounding) {
  if (rounding.drop_noise) digits = digits_without_noise(context, digits, places);
  return round_at(context, digits, -places, rounding.mode);
}

Digits digits_round_multiple(Context *context, Digits digits, Digits multiple, Rounding rounding) {
  if (multiple.text.length == 0) return digits_make(TEXT(""), 0, false);
  // Enough of the quotient to round it to a whole number, or first to 15 digits.
  int64_t last_power = digits_magnitude(digits) - digits_magnitude(multiple) - CLEAN_DIGITS - 1;
  Digits quotient = digits_divide(context, digits, multiple, last_power < -1 ? last_power : -1);
  quotient.from_double = digits.from_double || multiple.from_double;
  quotient = digits_round_places(context, quotient, 0, rounding);
  if (quotient.text.length == 0) return quotient;
  Digits result = digits_multiply(context, quotient, multiple);
  if (rounding.drop_noise && multiple.from_double && multiple.text.length > CLEAN_DIGITS) {
    return digits_round_significant(context, result, CLEAN_DIGITS);
  }
  return result;
}

Digits digits_fraction(Context *context, Digits digits, bool drop_noise) {
  if (drop_noise) digits = digits_without_noise(context, digits, 0);
  if (digits.exponent >= 0) return digits_make(TEXT(""), 0, false);
  size_t whole = digits_magnitude(digits) > 0 ? (size_t)digits_magnitude(digits) : 0;
  return digits_make(text_slice(digits.text, whole, digits.text.length), digits.exponent,
                     digits.negative);
}
