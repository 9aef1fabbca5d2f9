// How much stack the calling thread has.
#ifndef RULEMATH_BASE_STACK_H
#define RULEMATH_BASE_STACK_H

#include <stdint.h>

// The lowest frame address at which recursion may go on. Below it lies a reserve for leaf calls
// such as formatting an error.
uintptr_t stack_floor(void);

#endif
