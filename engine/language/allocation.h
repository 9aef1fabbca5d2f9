// `allocate` on values, as SQL and both languages offer it.
#ifndef RULEMATH_LANGUAGE_ALLOCATION_H
#define RULEMATH_LANGUAGE_ALLOCATION_H

#include "number/number.h"
#include "json/value.h"

// An array of parts, one for each weight, that add up to the total exactly (number/shares.h). The
// weights are an array of numbers or numeric strings. A double total loses its noise first. Raises
// `Overflow` if the context's numbers cannot hold a part.
Value allocation(Context *context, Digits total, Value weights, int64_t places);
Value allocation_of_number(Context *context, Number total, Value weights, int64_t places);

#endif
