// Decimal rounding: divide by the unit, round the quotient to a whole number, multiply back.
// A double counts as its shortest decimal, so 2.675 is a tie. A zero result has no sign.
#ifndef RULEMATH_NUMBER_ROUND_H
#define RULEMATH_NUMBER_ROUND_H

#include "number/number.h"
#include "number/round_digits.h"

// Infinity and NaN pass through. The result is an INTEGER if the operands are and it fits.
Number round_places(Context *context, Number number, int64_t places, Rounding rounding);

// A zero multiple gives zero, and one that is not finite gives NaN.
Number round_multiple(Context *context, Number number, Number multiple, Rounding rounding);

// What is right of the point, with the number's sign. Infinity gives NaN.
Number round_fraction(Context *context, Number number, bool drop_noise);

#endif
