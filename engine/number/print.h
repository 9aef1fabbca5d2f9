// Numbers to text, in any locale.
#ifndef RULEMATH_NUMBER_PRINT_H
#define RULEMATH_NUMBER_PRINT_H

#include "number/number.h"

typedef struct {
  char bytes[56];
} NumberSpelling;

// As JavaScript's String(number): the shortest digits that read back, "Infinity" and "NaN", and
// "0" for negative zero. Integers and decimals give every digit, and a decimal takes an exponent
// from 1e34 on. The text lies in `spelling` or is a literal.
Text number_print(Number number, NumberSpelling *spelling);

// The same, in the arena.
Text number_to_text(Context *context, Number number);

#endif
