// What square brackets do: keep the items for which an expression is true, or that it numbers.
#ifndef RULEMATH_JSONATA_RUN_FILTER_H
#define RULEMATH_JSONATA_RUN_FILTER_H

#include "jsonata/run/evaluate.h"

// Applies each filter, or binds each position, in turn.
Value apply_stages(const Nodes *stages, Value value, Scope *scope);

#endif
