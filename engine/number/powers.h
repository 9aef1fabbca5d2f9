// The powers of ten that 64-bit integers and doubles hold exactly.
#ifndef RULEMATH_NUMBER_POWERS_H
#define RULEMATH_NUMBER_POWERS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/compiler.h"

enum { LAST_INTEGER_POWER = 18, LAST_DOUBLE_POWER = 22 };

extern const int64_t integer_powers_of_ten[LAST_INTEGER_POWER + 1];
extern const double double_powers_of_ten[LAST_DOUBLE_POWER + 1];

// Sets *real to the double nearest coefficient * 10^exponent, where both factors are exact
// doubles and so one operation rounds correctly.
static ALWAYS_INLINE bool scale_exactly(uint64_t coefficient, int64_t exponent, double *real) {
  if (coefficient > UINT64_C(1) << 53) return false;
  if (exponent < -LAST_DOUBLE_POWER || exponent > LAST_DOUBLE_POWER) return false;
  double whole = (double)(int64_t)coefficient;
  *real = exponent < 0 ? whole / double_powers_of_ten[-exponent]
                       : whole * double_powers_of_ten[exponent];
  return true;
}

#endif
