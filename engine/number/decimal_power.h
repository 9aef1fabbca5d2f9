// Powers in decimal128: by squaring for a whole exponent, and through exponential.h for any other.
#ifndef RULEMATH_NUMBER_DECIMAL_POWER_H
#define RULEMATH_NUMBER_DECIMAL_POWER_H

#include "number/number.h"

Number decimal_power(Context *context, Number base, Number exponent);

#endif
