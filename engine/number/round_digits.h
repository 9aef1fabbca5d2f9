// Rounding on digit strings, which is the general path behind round.h and what its shortcuts must
// agree with. A zero result has no sign.
#ifndef RULEMATH_NUMBER_ROUND_DIGITS_H
#define RULEMATH_NUMBER_ROUND_DIGITS_H

#include "number/digits.h"
#include "number/rounding.h"

// As their namesakes in round.h. `places` is within 2^62 of zero.
Digits digits_round_places(Context *context, Digits digits, int64_t places, Rounding rounding);
Digits digits_round_multiple(Context *context, Digits digits, Digits multiple, Rounding rounding);
Digits digits_fraction(Context *context, Digits digits, bool drop_noise);

// What `drop_noise` makes of a number that is to be rounded to `places`.
Digits digits_without_noise(Context *context, Digits digits, int64_t places);

// Keeps `count` significant digits, with ties to even.
Digits digits_round_significant(Context *context, Digits digits, int64_t count);

#endif
