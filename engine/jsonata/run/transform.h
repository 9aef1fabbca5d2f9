// The transform operator |pattern|update, deletions|, which changes a copy of its argument.
#ifndef RULEMATH_JSONATA_RUN_TRANSFORM_H
#define RULEMATH_JSONATA_RUN_TRANSFORM_H

#include "jsonata/run/evaluate.h"

Evaluator evaluate_transform;

// A deep copy, as the value would come back from $string.
Value jsonata_clone(Context *context, Value value);

#endif
