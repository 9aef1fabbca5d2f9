// The expressions that make functions and call them.
#ifndef RULEMATH_JSONATA_RUN_CALL_H
#define RULEMATH_JSONATA_RUN_CALL_H

#include "jsonata/run/evaluate.h"

Evaluator evaluate_lambda, evaluate_call, evaluate_partial, evaluate_chain;

#endif
