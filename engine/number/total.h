// A sum of decimals that never rounds. Taking a value out undoes adding it, so the total of a
// sliding window is the total of its rows, whatever has passed through it and in whatever order.
//
// The total is a row of columns, each worth 10^18 times the one before. A column has 128 bits, so
// it takes any number of values without a carry, and carries wait until the total is read.
#ifndef RULEMATH_NUMBER_TOTAL_H
#define RULEMATH_NUMBER_TOTAL_H

#include "number/number.h"

// Allocators promise no more alignment than this.
__extension__ typedef __int128 Column __attribute__((aligned(8)));

enum { TOTAL_NEAR_COLUMNS = 4 };

// All zero is an empty total. It outlives arenas, so `total_free` must end it.
typedef struct {
  int64_t count;
  int64_t infinities[2];           // positive and negative
  Column near[TOTAL_NEAR_COLUMNS]; // from 1e-36 to 1e36, until `all` replaces them
  Column *all;                     // the whole range of decimal128; NULL until a value needs it
} Total;

// `times` is 1 to add the number and -1 to take it out. A double counts as its shortest decimal.
// Takes no NaN.
void total_add(Context *context, Total *total, Number number, int times);

// The total and the mean, each rounded once to a decimal128. Infinities of both signs give NaN.
// The mean needs a count above zero.
Number total_sum(Context *context, const Total *total);
Number total_mean(Context *context, const Total *total);

void total_free(Total *total, const Allocator *allocator);

#endif
