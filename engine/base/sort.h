// A stable merge sort whose comparison may fail, or be inconsistent, without harm.
#ifndef RULEMATH_BASE_SORT_H
#define RULEMATH_BASE_SORT_H

#include "base/context.h"

// Whether item `left`, which is now first, belongs after item `right`.
typedef bool (*OutOfOrder)(void *items, size_t left, size_t right);

// The numbers 0 to count - 1 in sorted order. The items themselves do not move.
const uint32_t *sort_order(Context *context, size_t count, OutOfOrder out_of_order, void *items);

#endif
