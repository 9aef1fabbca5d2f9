// Whether a value that is bound outside a tree can get into it.
#ifndef RULEMATH_JSONATA_SYNTAX_VARIABLES_H
#define RULEMATH_JSONATA_SYNTAX_VARIABLES_H

#include "jsonata/syntax/node.h"

// False if each use of the variable calls it, which no JSON value can serve, or stands where the
// tree is sure to have bound the name itself. It does not look into what $eval runs.
bool tree_reads_variable(Context *context, Node *root, Text name);

#endif
