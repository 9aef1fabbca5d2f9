// A path evaluates each step for every match of the step before, and flattens what it finds.
#ifndef RULEMATH_JSONATA_RUN_PATH_H
#define RULEMATH_JSONATA_RUN_PATH_H

#include "jsonata/run/evaluate.h"

Evaluator evaluate_path;

#endif
