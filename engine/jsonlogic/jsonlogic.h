// JSONLogic, in the `standard` and `classic` dialects.
#ifndef RULEMATH_JSONLOGIC_JSONLOGIC_H
#define RULEMATH_JSONLOGIC_JSONLOGIC_H

#include "language/language.h"

extern const Language jsonlogic_language;

// The compiled tree, which node.h describes. It lasts as long as the program.
const struct Node *jsonlogic_root(const Program *program);

// The document paths that the rule reads: a sorted array of distinct strings.
Value jsonlogic_paths(Context *context, const Program *program);

// Evaluates the rule and gives an array with a row for each operator evaluated, parents first.
// A row is an array of id, parent, depth, path, operator, value and error. An error in the rule
// is reported in the rows; a limit is raised.
Value jsonlogic_explain(Context *context, const Program *program, Value data);

#endif
