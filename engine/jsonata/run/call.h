// The expressions that make functions and call them.
#ifndef RULEMATH_JSONATA_RUN_CALL_H
#define RULEMATH_JSONATA_RUN_CALL_H

#include "jsonata/run/procedure.h"

Evaluator evaluate_lambda, evaluate_call, evaluate_partial, evaluate_chain;

typedef struct {
  Procedure procedure;
  const Node *lambda;
  Value input;
  const Scope *scope;
} Closure;

// NULL for any other kind of function.
const Closure *closure_of(Value function);

#endif
