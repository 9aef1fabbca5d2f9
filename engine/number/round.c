#include "number/round.h"

#include "number/decimal.h"
#include "number/powers.h"
#include "number/shortest.h"

enum { CLEAN_DIGITS = 15, NOISY_MAGNITUDE = 13, SLOW_PATH_STEPS = 4 };

// Whether a quotient that is not whole goes away from zero. `half` compares its fraction to 0.5.
static ALWAYS_INLINE bool goes_away(RoundMode mode, bool negative, Order half, bool is_odd) {
  switch (mode) {
  case ROUND_HALF_EVEN: return half == ORDER_GREATER || (half == ORDER_EQUAL && is_odd);
  case ROUND_HALF_UP: return half != ORDER_LESS;
  case ROUND_UP: return true;
  case ROUND_CEILING: return !negative;
  case ROUND_FLOOR: return negative;
  default: return false;
  }
}

// Rounds to a multiple of 10^power.
static Digits round_at(Context *context, Digits digits, int64_t power, RoundMode mode) {
  if (digits.text.length == 0) return digits_make(TEXT(""), 0, false);
  if (digits.exponent >= power) return digits;
  int first_dropped = digits_at(digits, power - 1);
  Order half = first_dropped < 5 ? ORDER_LESS : ORDER_GREATER;
  if (first_dropped == 5 && digits.exponent == power - 1) half = ORDER_EQUAL;
  size_t kept = digits_magnitude(digits) > power ? (size_t)(digits_magnitude(digits) - power) : 0;
  if (!goes_away(mode, digits.negative, half, digits_at(digits, power) % 2)) {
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

// The quotient is `digits` * 10^places.
static Digits without_noise(Context *context, Digits digits, int64_t places) {
  if (!digits.from_double || digits_magnitude(digits) + places > NOISY_MAGNITUDE) return digits;
  return digits_round_significant(context, digits, CLEAN_DIGITS);
}

Digits digits_round_places(Context *context, Digits digits, int64_t places, Rounding rounding) {
  if (rounding.drop_noise) digits = without_noise(context, digits, places);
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
  if (drop_noise) digits = without_noise(context, digits, 0);
  if (digits.exponent >= 0) return digits_make(TEXT(""), 0, false);
  size_t whole = digits_magnitude(digits) > 0 ? (size_t)digits_magnitude(digits) : 0;
  return digits_make(text_slice(digits.text, whole, digits.text.length), digits.exponent,
                     digits.negative);
}

// The shortcut for doubles. A quotient computed in doubles, cleaned of noise or not, is within
// 1e-14 of its size from the decimal one. If it is further than that from where the rounding
// changes, both round alike. Returns false when it is too close to call.
static ALWAYS_INLINE bool round_clear_quotient(double quotient, RoundMode mode, int64_t *rounded) {
  double size = fabs(quotient);
  if (!(size < 1e13)) return false;
  int64_t whole = (int64_t)size;
  double fraction = size - (double)whole;
  double from_half = fabs(fraction - 0.5);
  bool is_nearest = mode == ROUND_HALF_EVEN || mode == ROUND_HALF_UP;
  if ((is_nearest ? from_half : 0.5 - from_half) <= size * 1e-14) return false;
  whole += is_nearest ? fraction > 0.5 : goes_away(mode, quotient < 0, ORDER_NONE, false);
  *rounded = quotient < 0 ? -whole : whole;
  return true;
}

// The shortcut for integers and short decimals. The unit is positive.
static int64_t round_integer_quotient(int64_t dividend, int64_t unit, RoundMode mode) {
  int64_t quotient = dividend / unit;
  int64_t rest = dividend < 0 ? -(dividend % unit) : dividend % unit;
  Order half = (Order)((rest > unit - rest) - (rest < unit - rest));
  if (rest == 0 || !goes_away(mode, dividend < 0, half, quotient % 2 != 0)) return quotient;
  return dividend < 0 ? quotient - 1 : quotient + 1;
}

static NEVER_INLINE Number round_places_exactly(Context *context, Number number, int64_t places,
                                                Rounding rounding) {
  if (!number_is_finite(number)) return number;
  spend(context, SLOW_PATH_STEPS);
  DigitStore store;
  Digits rounded = digits_round_places(context, digits_of(number, &store), places, rounding);
  return digits_to_number(context, rounded, number.kind == NUMBER_INTEGER);
}

Number round_places(Context *context, Number number, int64_t places, Rounding rounding) {
  if (number.kind == NUMBER_DOUBLE && places >= 0 && places <= LAST_DOUBLE_POWER &&
      !context->decimal) {
    double unit = double_powers_of_ten[places];
    int64_t rounded;
    if (round_clear_quotient(number.as.real * unit, rounding.mode, &rounded)) {
      return number_double((double)rounded / unit);
    }
  } else if (number.kind == NUMBER_INTEGER || number.kind == NUMBER_SCALED) {
    int64_t dropped = -places - number.exponent;
    if (dropped <= 0) return number;
    if (places >= 0 && dropped <= LAST_INTEGER_POWER) {
      int64_t unit = integer_powers_of_ten[dropped];
      return number_scaled(round_integer_quotient(number.as.integer, unit, rounding.mode),
                           (int32_t)-places);
    }
  }
  return round_places_exactly(context, number, places, rounding);
}

static bool round_multiple_quickly(Number number, Number multiple, RoundMode mode, Number *result) {
  int64_t rounded, product;
  if (number.kind == NUMBER_INTEGER && multiple.kind == NUMBER_INTEGER) {
    if (multiple.as.integer <= 0) return false;
    rounded = round_integer_quotient(number.as.integer, multiple.as.integer, mode);
    if (__builtin_mul_overflow(rounded, multiple.as.integer, &product)) return false;
    *result = number_integer(product);
    return true;
  }
  double unit = number_to_double(multiple);
  if (!(unit > 0 && unit < 1e15) ||
      !round_clear_quotient(number_to_double(number) / unit, mode, &rounded)) {
    return false;
  }
  Shortest step = shortest_decimal(unit);
  double size;
  if (step.coefficient >= (uint64_t)integer_powers_of_ten[CLEAN_DIGITS] ||
      __builtin_mul_overflow(rounded < 0 ? -rounded : rounded, step.coefficient, &product) ||
      !scale_exactly((uint64_t)product, step.exponent, &size)) {
    return false;
  }
  *result = number_double(rounded < 0 ? -size : size);
  return true;
}

Number round_multiple(Context *context, Number number, Number multiple, Rounding rounding) {
  Number result;
  if (!context->decimal && round_multiple_quickly(number, multiple, rounding.mode, &result))
    return result;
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
  DigitStore store;
  Digits fraction = digits_fraction(context, digits_of(number, &store), drop_noise);
  return digits_to_number(context, fraction, number.kind == NUMBER_INTEGER);
}
