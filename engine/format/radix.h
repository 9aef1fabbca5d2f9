// Whole numbers in another base.
#ifndef RULEMATH_FORMAT_RADIX_H
#define RULEMATH_FORMAT_RADIX_H

#include "number/number.h"

// The digits of a whole value's size, least significant first. Zero has none.
typedef struct {
  uint8_t *values;
  size_t count;
} Places;

// The radix is from 2 to 36.
Places radix_places(Context *context, Digits whole, unsigned radix);

// Takes a whole value. A radix outside 2 to 36 is the error D3100.
Text format_radix(Context *context, Digits whole, int64_t radix);

#endif
