// How two things compare. NaN is in no order with anything.
#ifndef RULEMATH_NUMBER_ORDER_H
#define RULEMATH_NUMBER_ORDER_H

typedef enum { ORDER_LESS = -1, ORDER_EQUAL, ORDER_GREATER, ORDER_NONE } Order;

#endif
