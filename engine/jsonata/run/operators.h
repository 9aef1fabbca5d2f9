// The operators on numbers, strings and booleans.
#ifndef RULEMATH_JSONATA_RUN_OPERATORS_H
#define RULEMATH_JSONATA_RUN_OPERATORS_H

#include "jsonata/run/evaluate.h"

Evaluator evaluate_negation, evaluate_arithmetic, evaluate_ordering, evaluate_equality,
    evaluate_inclusion, evaluate_logic, evaluate_concatenation, evaluate_template;

#endif
