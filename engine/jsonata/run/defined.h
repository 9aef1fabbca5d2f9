// A definition is evaluated when a call from SQL first needs it, and only then.
#ifndef RULEMATH_JSONATA_RUN_DEFINED_H
#define RULEMATH_JSONATA_RUN_DEFINED_H

#include "jsonata/run/evaluate.h"
#include "jsonata/syntax/definitions.h"

Value defined_value(const Definition *definition, const Scope *scope);

#endif
