// The option "missing": "error". It marks each field name, and each call of $lookup, that must find
// something. Those that need not are the ones whose absence the expression is ready for: in the
// argument of $exists, on the left of ?? and ?:, and right after * and **, which search. A filter,
// a sort, a group or a function inside one of the first two is strict again.
//
// A name that must exist has its path as `prepared`.
#ifndef RULEMATH_JSONATA_LIBRARY_REQUIRED_H
#define RULEMATH_JSONATA_LIBRARY_REQUIRED_H

#include "jsonata/syntax/node.h"

// The tree has been linked.
void require_fields(Context *context, Node *root);

#endif
