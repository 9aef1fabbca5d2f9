#include "number/precision.h"

#include "number/powers.h"
#include "number/representation.h"
#include "number/round_digits.h"
#include "number/shortest.h"

enum { PRECISION = 15 };

// The exact value and the shortest decimal round alike unless that decimal is itself the midpoint:
// a midpoint between the two would have been a shorter or nearer decimal.
double double_to_15_digits(Context *context, double real) {
  if (real == 0) return 0;
  spend_on_digits(context, number_double(real));
  Shortest shortest = shortest_decimal(real);
  if (shortest.coefficient < (uint64_t)integer_powers_of_ten[PRECISION]) return real;
  spend(context, 8);
  bool is_midpoint = shortest.coefficient < (uint64_t)integer_powers_of_ten[PRECISION + 1] &&
                     shortest.coefficient % 10 == 5;
  Rounding rounding = {
      is_midpoint && shortest_is_above(real, shortest) ? ROUND_DOWN : ROUND_HALF_UP, false};
  DigitStore store;
  Digits digits = digits_of(number_double(real), &store);
  int64_t places = PRECISION - digits_magnitude(digits);
  return digits_to_double(digits_round_places(context, digits, places, rounding));
}
