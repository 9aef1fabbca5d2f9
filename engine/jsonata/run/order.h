// The sort operator ^(...).
#ifndef RULEMATH_JSONATA_RUN_ORDER_H
#define RULEMATH_JSONATA_RUN_ORDER_H

#include "jsonata/run/evaluate.h"

// A stable sort of an array, which may be of tuples, by the terms of a NODE_SORT.
Value order_by(const Node *sort, Value array, Scope *scope);

// Orders two numbers or two strings.
Order order_of(Context *context, Value left, Value right);

// The array's items in the order that `sort_order` gave.
Value in_order(Context *context, Value array, const uint32_t *order);

#endif
