// Powers with any exponent, as exp(exponent * ln(base)) in fixed point with 99 decimal places.
//
// The decimal library has its own, but that one goes through binary floating point, which costs a
// megabyte of tables and the last digits. This one works in integers, so every system agrees.
#ifndef RULEMATH_NUMBER_EXPONENTIAL_H
#define RULEMATH_NUMBER_EXPONENTIAL_H

#include "number/digits.h"

// |base| to the power, to 50 digits. Both have at most 34 digits, and the base is within the range
// of decimal128 and is not 0, 1 or -1. A result far outside that range is only some such number.
Digits digits_power(Context *context, Digits base, Digits exponent);

#endif
