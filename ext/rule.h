// The arguments that all rule functions share: (rule [, data [, bindings] [, options]]). The
// Function's `detail` is the Language.
#ifndef RULEMATH_EXT_RULE_H
#define RULEMATH_EXT_RULE_H

#include "cache.h"
#include "call.h"

enum { RULE, DATA, BINDINGS };

// Compiles the rule and puts the call under its options. NULL for a NULL rule.
Compiled *rule_program(Call *call);

// For a function of (rule [, options]), which evaluates nothing. NULL for a NULL rule.
Compiled *rule_program_without_data(Call *call);

// Reads what `shape` wants of the document. Returns false if the call's result is NULL.
bool rule_document(Call *call, const Compiled *compiled, const Shape *shape, Value *data);

// Reads the document and the bindings, and evaluates. Returns false if the result is NULL.
bool rule_evaluate(Call *call, const Compiled *compiled, Value *result);

#endif
