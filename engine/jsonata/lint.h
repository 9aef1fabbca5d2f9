// Finds the mistakes in a linked tree that show without data. Each is something that raises, or
// that cannot be meant, whenever it is reached; what may be sound for some data is left alone.
#ifndef RULEMATH_JSONATA_LINT_H
#define RULEMATH_JSONATA_LINT_H

#include "jsonata/library/link.h"

void jsonata_lint_tree(const Linkage *linkage, const Survey *survey, Node *root,
                       Findings *findings);

// Finds an expression that is one string with an expression inside.
void jsonata_lint_encoding(Context *context, const Node *root, Findings *findings);

#endif
