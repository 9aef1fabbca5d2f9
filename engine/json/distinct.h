// Dropping repeated values from an array, in linear time.
#ifndef RULEMATH_JSON_DISTINCT_H
#define RULEMATH_JSON_DISTINCT_H

#include "json/value.h"

// The first of each set of items that `value_equal` takes as equal, in their order.
Value array_distinct(Context *context, Value array);

#endif
