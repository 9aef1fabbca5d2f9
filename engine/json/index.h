// A hash index over an array of Values: where the ones stand that equal a wanted one.
//
// Equal means `value_equal`, so 1, 1.0 and the decimal 1.00 are one key, the order of an object's
// keys does not count, and NaN is never found. Positions come in ascending order, duplicates
// included. The hash has a secret key, so nobody can prepare values that collide.
//
// An index never changes once it is built, so a compiler may put one into a program. For arrays
// that a call meets while it runs, search.h decides when to build one.
#ifndef RULEMATH_JSON_INDEX_H
#define RULEMATH_JSON_INDEX_H

#include "json/value.h"

typedef struct ValueIndex ValueIndex;

#define NO_POSITION UINT32_MAX

// The array `keys` must last as long as the index.
const ValueIndex *value_index_new(Context *context, Value keys);

// The same in two steps, for memory that is not the arena's.
size_t value_index_size(size_t count);
const ValueIndex *value_index_build(Context *context, void *memory, Value keys);

// The first position whose key equals `wanted`, and the next with the same key; or NO_POSITION.
uint32_t value_index_first(Context *context, const ValueIndex *index, Value wanted);
uint32_t value_index_next(const ValueIndex *index, uint32_t position);

// The first of each set of equal items, in their order.
Value array_distinct(Context *context, Value array);

#endif
