// Decimal rounding: divide by the unit, round the quotient to a whole number, multiply back.
// A double counts as its shortest decimal, so 2.675 is a tie. A zero result has no sign.
#ifndef RULEMATH_NUMBER_ROUND_H
#define RULEMATH_NUMBER_ROUND_H

#include "number/digits.h"
#include "number/rounding.h"

// Infinity and NaN pass through. The result is an INTEGER if the operands are and it fits.
Number round_places(Context *context, Number number, int64_t places, Rounding rounding);

// A zero multiple gives zero, and one that is not finite gives NaN.
Number round_multiple(Context *context, Number number, Number multiple, Rounding rounding);

// What is right of the point, with the number's sign. Infinity gives NaN.
Number round_fraction(Context *context, Number number, bool drop_noise);

// The same on digits. `places` is within 2^62 of zero.
Digits digits_round_places(Context *context, Digits digits, int64_t places, Rounding rounding);
Digits digits_round_multiple(Context *context, Digits digits, Digits multiple, Rounding rounding);
Digits digits_fraction(Context *context, Digits digits, bool drop_noise);

// What `drop_noise` makes of a number that is to be rounded to `places`.
Digits digits_without_noise(Context *context, Digits digits, int64_t places);

// Keeps `count` significant digits, with ties to even.
Digits digits_round_significant(Context *context, Digits digits, int64_t count);

#endif
