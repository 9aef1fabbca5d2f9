#include "number/round.h"

#include "number/round_quickly.h"

enum { SLOW_PATH_STEPS = 4 };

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

static NEVER_INLINE Number round_places_exactly(Context *context, Number number, int64_t places,
                                                Rounding rounding) {
  if (!number_is_finite(number)) return number;
  spend(context, SLOW_PATH_STEPS);
  spend_on_digits(context, number);
  DigitStore store;
  Digits rounded = digits_round_places(context, digits_of(number, &store), places, rounding);
  return digits_to_number(context, rounded, number.kind == NUMBER_INTEGER);
}

Number round_places(Context *context, Number number, int64_t places, Rounding rounding) {
  int64_t units;
  if (number_is_narrow(number) && places >= -number.exponent) return number;
  if (!round_to_units(number, places, rounding, &units)) {
    return round_places_exactly(context, number, places, rounding);
  }
  if (context->decimal) return number_scaled(units, (int32_t)-places);
  return number_double((double)units / double_powers_of_ten[places]);
}

Number round_multiple(Context *context, Number number, Number multiple, Rounding rounding) {
  Number result;
  spend_on_digits(context, number);
  spend_on_digits(context, multiple);
  if (round_to_narrow_multiple(number, multiple, rounding.mode, &result)) {
    bool is_double = result.kind == NUMBER_SCALED && !context->decimal;
    return is_double ? number_double(decimal_to_double(result)) : result;
  }
  spend(context, SLOW_PATH_STEPS);
  if (!number_is_finite(multiple)) return number_double(NAN);
  if (!number_is_finite(number)) {
    return number_is_zero(multiple) && !number_is_nan(number) ? number_from_double(context, 0)
                                                              : number;
  }
  DigitStore store, multiple_store;
  Digits rounded = digits_round_multiple(context, digits_of(number, &store),
                                         digits_of(multiple, &multiple_store), rounding);
  return digits_to_number(context, rounded,
                          number.kind == NUMBER_INTEGER && multiple.kind == NUMBER_INTEGER);
}

Number round_fraction(Context *context, Number number, bool drop_noise) {
  if (!number_is_finite(number)) return number_double(NAN);
  spend_on_digits(context, number);
  DigitStore store;
  Digits fraction = digits_fraction(context, digits_of(number, &store), drop_noise);
  return digits_to_number(context, fraction, number.kind == NUMBER_INTEGER);
}
