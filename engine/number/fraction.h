// The size of a number as a whole part and a common fraction, such as 1 1/2.
#ifndef RULEMATH_NUMBER_FRACTION_H
#define RULEMATH_NUMBER_FRACTION_H

#include "number/digits.h"

typedef struct {
  Digits whole, numerator; // neither is negative
  int64_t denominator;
} Fraction;

// The nearest with this denominator, with ties away from zero. It is not reduced.
Fraction fraction_over(Context *context, Digits digits, int64_t denominator);

// The last convergent of the continued fraction whose denominator is at most `largest`, which is
// what spreadsheets show. They expand it in doubles, and so does this: 0.3 gives 2/7, and 1.3 gives
// 1 1/3. `largest` is from 1 to 1e9.
Fraction fraction_near(Context *context, Digits digits, int64_t largest);

// Moves the whole part into the numerator.
Fraction fraction_improper(Context *context, Fraction fraction);

#endif
