// Rounding in machine arithmetic, for the numbers that money is made of. Each function gives what
// the digit strings of round_digits.c give, or returns false and leaves the work to them.
#ifndef RULEMATH_NUMBER_ROUND_QUICKLY_H
#define RULEMATH_NUMBER_ROUND_QUICKLY_H

#include "number/number.h"
#include "number/rounding.h"

// Rounds number * 10^places to a whole number. For a double that is at most 1e13 in size.
bool round_to_units(Number number, int64_t places, Rounding rounding, int64_t *units);

// The result is an INTEGER if both operands are, and otherwise SCALED in either mode. It is right
// whether noise is to be dropped or not.
bool round_to_narrow_multiple(Number number, Number multiple, RoundMode mode, Number *result);

#endif
