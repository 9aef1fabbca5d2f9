// The ways to round, which round_digits.c and the shortcuts in round_quickly.c share.
#ifndef RULEMATH_NUMBER_ROUNDING_H
#define RULEMATH_NUMBER_ROUNDING_H

#include <stdbool.h>

#include "base/compiler.h"
#include "number/order.h"

typedef enum {
  ROUND_HALF_EVEN,
  ROUND_HALF_UP, // ties away from zero
  ROUND_UP,      // away from zero
  ROUND_DOWN,    // toward zero
  ROUND_CEILING,
  ROUND_FLOOR,
} RoundMode;

typedef struct {
  RoundMode mode;
  // As spreadsheets do: when an operand is a double and the quotient is below 1e13, first take
  // the quotient to 15 significant digits.
  bool drop_noise;
} Rounding;

enum { CLEAN_DIGITS = 15, NOISY_MAGNITUDE = 13 };

// Whether a quotient that is not whole goes away from zero. `half` compares its fraction to 0.5.
static ALWAYS_INLINE bool rounds_away(RoundMode mode, bool negative, Order half, bool is_odd) {
  switch (mode) {
  case ROUND_HALF_EVEN: return half == ORDER_GREATER || (half == ORDER_EQUAL && is_odd);
  case ROUND_HALF_UP: return half != ORDER_LESS;
  case ROUND_UP: return true;
  case ROUND_CEILING: return !negative;
  case ROUND_FLOOR: return negative;
  default: return false;
  }
}

#endif
