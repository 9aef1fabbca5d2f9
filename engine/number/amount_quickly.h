// The commonest amounts in one pass over their bytes: -$1,234.50 and 1.234,50 €. It gives what
// amount.c gives, or returns false and leaves the work to it.
#ifndef RULEMATH_NUMBER_AMOUNT_QUICKLY_H
#define RULEMATH_NUMBER_AMOUNT_QUICKLY_H

#include "number/localized.h"

bool amount_parse_quickly(const Context *context, Text text, const Separators *given,
                          Number *amount);

#endif
