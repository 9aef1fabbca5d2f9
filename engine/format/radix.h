// Whole numbers in another base.
#ifndef RULEMATH_FORMAT_RADIX_H
#define RULEMATH_FORMAT_RADIX_H

#include "number/digits.h"

// Takes a whole value. A radix outside 2 to 36 is the error D3100.
Text format_radix(Context *context, Digits whole, int64_t radix);

#endif
