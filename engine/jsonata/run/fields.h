// Selecting from objects, through any arrays around them: a name, * and **.
#ifndef RULEMATH_JSONATA_RUN_FIELDS_H
#define RULEMATH_JSONATA_RUN_FIELDS_H

#include "jsonata/run/evaluate.h"

Evaluator evaluate_name, evaluate_wildcard, evaluate_descendants;

// The field of an object, or of an array the sequence of its items' fields.
Value field_of(Context *context, Value value, Text name);

// Raises Missing Data for the field of `holder`, which the message calls `path`.
_Noreturn COLD void fail_missing_field(Context *context, Value holder, Text name, Text path);

#endif
