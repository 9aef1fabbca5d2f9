#include "number/round.h"

#include "number/round_quickly.h"

enum { SLOW_PATH_STEPS = 4 };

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
