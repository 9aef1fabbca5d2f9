// What each system says of the calling thread's stack, for stack.c.
#ifndef RULEMATH_BASE_STACK_BOUNDS_H
#define RULEMATH_BASE_STACK_BOUNDS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uintptr_t low, high; // both 0 if the system did not say
  bool grows;          // on demand, and `low` follows a limit that may change
} StackBounds;

static inline bool stack_holds(StackBounds bounds, uintptr_t address) {
  return address > bounds.low && address <= bounds.high;
}

// `here` is an address in the caller's frame. On a coroutine it may be outside the result.
StackBounds stack_bounds(uintptr_t here);

// The present end of a stack that grows.
uintptr_t stack_end_of_growth(uintptr_t high);

#endif
