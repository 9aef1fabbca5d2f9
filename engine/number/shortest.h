// The shortest decimal that reads back as a given double: what JavaScript prints, and what a
// double counts as when it is rounded.
#ifndef RULEMATH_NUMBER_SHORTEST_H
#define RULEMATH_NUMBER_SHORTEST_H

#include <stdbool.h>
#include <stdint.h>

// coefficient * 10^exponent, with no trailing zero in the coefficient.
typedef struct {
  uint64_t coefficient;
  int32_t exponent;
} Shortest;

// Takes a finite double and ignores its sign. Of equally short decimals it gives the nearest.
Shortest shortest_decimal(double real);

// Whether the double's shortest decimal is larger in size than its exact binary value.
bool shortest_is_above(double real, Shortest shortest);

#endif
