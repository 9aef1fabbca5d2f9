// Building arrays and objects.
#ifndef RULEMATH_JSONATA_RUN_CONSTRUCT_H
#define RULEMATH_JSONATA_RUN_CONSTRUCT_H

#include "jsonata/run/evaluate.h"

// An object is built by grouping the items of its input by key, so `{...}` alone and after a path
// are the same thing.
Evaluator evaluate_array, evaluate_range, evaluate_object;

enum { LONGEST_RANGE = 10000000 };

_Noreturn COLD void fail_long_range(Context *context, Value first, Value last);

#endif
