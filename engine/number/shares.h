// Splits a total into parts that add up to it, by the method of the largest remainder.
//
// Each part first gets its exact share, cut down to a whole number of units. The units left over
// go one each to the parts that lost the most, and to the earlier of equals. All is done on digit
// strings, so no share is rounded before it is compared.
#ifndef RULEMATH_NUMBER_SHARES_H
#define RULEMATH_NUMBER_SHARES_H

#include "number/digits.h"

// Replaces each weight by its part, which has the total's sign. The unit is 10^-places, and the
// total must be a whole number of them. No weight is negative, and one is above zero.
void shares_allocate(Context *context, Digits total, Digits *weights, size_t count, int64_t places);

#endif
