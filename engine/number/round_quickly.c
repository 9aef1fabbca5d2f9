#include "number/round_quickly.h"

#include <stdlib.h>

#define LARGEST_QUOTIENT 1e13

// A quotient computed in doubles, cleaned of noise or not, is within 1e-14 of its size from the
// decimal one. If it is further than that from where the rounding changes, both round alike.
// Returns false when it is too close to call.
static ALWAYS_INLINE bool round_clear_quotient(double quotient, RoundMode mode, int64_t *rounded) {
  double size = fabs(quotient);
  int64_t whole = (int64_t)size;
  double fraction = size - (double)whole;
  double from_half = fabs(fraction - 0.5);
  bool is_nearest = mode == ROUND_HALF_EVEN || mode == ROUND_HALF_UP;
  if ((is_nearest ? from_half : 0.5 - from_half) <= size * 1e-14) return false;
  whole += is_nearest ? fraction > 0.5 : rounds_away(mode, quotient < 0, ORDER_NONE, false);
  *rounded = quotient < 0 ? -whole : whole;
  return true;
}

// The unit is positive.
static int64_t round_integer_quotient(int64_t dividend, int64_t unit, RoundMode mode) {
  int64_t quotient = dividend / unit;
  int64_t rest = llabs(dividend % unit);
  Order half = (Order)((rest > unit - rest) - (rest < unit - rest));
  bool is_away = rest != 0 && rounds_away(mode, dividend < 0, half, quotient % 2 != 0);
  return dividend < 0 ? quotient - is_away : quotient + is_away;
}

// Takes a finite number.
static Number as_decimal(Number number) {
  return number.kind == NUMBER_DOUBLE ? decimal_from_double(number.as.real) : number;
}

static bool has_more_digits(Number narrow, int count) {
  return narrow.as.integer >= integer_powers_of_ten[count] ||
         narrow.as.integer <= -integer_powers_of_ten[count];
}

// Takes a double's shortest decimal, which has at most 17 digits.
static Number without_noise(Number shortest) {
  if (!has_more_digits(shortest, CLEAN_DIGITS)) return shortest;
  int extra = has_more_digits(shortest, CLEAN_DIGITS + 1) ? 2 : 1;
  return number_scaled(
      round_integer_quotient(shortest.as.integer, integer_powers_of_ten[extra], ROUND_HALF_EVEN),
      shortest.exponent + extra);
}

static bool round_narrow_quotient(Number number, Number unit, RoundMode mode, int64_t *rounded) {
  if (!decimal_align(&number, &unit)) return false;
  *rounded = round_integer_quotient(number.as.integer, unit.as.integer, mode);
  return true;
}

static NEVER_INLINE bool round_close_double(Number number, int32_t places, Rounding rounding,
                                            int64_t *units) {
  Number decimal = as_decimal(number);
  if (rounding.drop_noise) decimal = without_noise(decimal);
  return round_narrow_quotient(decimal, number_scaled(1, -places), rounding.mode, units);
}

bool round_to_units(Number number, int64_t places, Rounding rounding, int64_t *units) {
  if (places < 0 || places > LAST_DOUBLE_POWER) return false;
  if (number.kind != NUMBER_DOUBLE) {
    return round_narrow_quotient(number, number_scaled(1, (int32_t)-places), rounding.mode, units);
  }
  double quotient = number.as.real * double_powers_of_ten[places];
  // The margin keeps out a decimal quotient that is past the bound while this one is not.
  return fabs(quotient) < LARGEST_QUOTIENT - 1 &&
         (round_clear_quotient(quotient, rounding.mode, units) ||
          round_close_double(number, (int32_t)places, rounding, units));
}

// A quotient of two integers is either on a half or at least 1 / (2 * dividend) of its size away
// from one. With a dividend of 14 digits, that is more than dropping noise can move it.
static NEVER_INLINE bool round_close_quotient(Number number, Number unit, RoundMode mode,
                                              int64_t *rounded) {
  number = as_decimal(number);
  return decimal_align(&number, &unit) && !has_more_digits(number, CLEAN_DIGITS - 1) &&
         round_narrow_quotient(number, unit, mode, rounded);
}

bool round_to_narrow_multiple(Number number, Number multiple, RoundMode mode, Number *result) {
  if (!number_is_finite(multiple)) return false;
  Number unit = as_decimal(multiple);
  if (!number_is_narrow(unit) || unit.as.integer <= 0) return false;
  int64_t count;
  if (number.kind != NUMBER_DOUBLE && multiple.kind != NUMBER_DOUBLE) {
    if (!round_narrow_quotient(number, unit, mode, &count)) return false;
  } else {
    double quotient = number_to_double(number) / number_to_double(multiple);
    // A tiny double has too few bits to stand in for its shortest decimal.
    if (!(fabs(quotient) < LARGEST_QUOTIENT) || unit.exponent < -LAST_DOUBLE_POWER ||
        has_more_digits(unit, CLEAN_DIGITS) ||
        !(round_clear_quotient(quotient, mode, &count) ||
          round_close_quotient(number, unit, mode, &count))) {
      return false;
    }
  }
  *result = number_scaled(0, unit.exponent);
  if (number.kind == NUMBER_INTEGER) result->kind = unit.kind;
  return !__builtin_mul_overflow(count, unit.as.integer, &result->as.integer);
}
