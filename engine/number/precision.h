// The one rounding that reads a double's exact binary value and not its shortest decimal, because
// JSONata writes numbers through JavaScript's toPrecision.
#ifndef RULEMATH_NUMBER_PRECISION_H
#define RULEMATH_NUMBER_PRECISION_H

#include "base/context.h"

// JavaScript's Number(real.toPrecision(15)), for a finite double. As there, negative zero loses
// its sign, and the very largest doubles round up to infinity.
double double_to_15_digits(Context *context, double real);

#endif
