// What square brackets do: keep the items for which an expression is true, or that it numbers.
#ifndef RULEMATH_JSONATA_RUN_FILTER_H
#define RULEMATH_JSONATA_RUN_FILTER_H

#include "jsonata/run/evaluate.h"

// Applies each filter, or binds each position, in turn, from stage `first` on.
Value apply_stages_from(const Nodes *stages, size_t first, Value value, Scope *scope);

static inline Value apply_stages(const Nodes *stages, Value value, Scope *scope) {
  return apply_stages_from(stages, 0, value, scope);
}

#endif
