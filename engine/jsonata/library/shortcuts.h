// Finds where evaluation can search instead of going through all items: a long constant list under
// `in`, and the filters and functions that are a Selection (run/selection.h). It also marks the
// functions of accumulator.h.
#ifndef RULEMATH_JSONATA_LIBRARY_SHORTCUTS_H
#define RULEMATH_JSONATA_LIBRARY_SHORTCUTS_H

#include "jsonata/syntax/walk.h"

// The tree has been linked, and its required fields marked.
void find_shortcuts(const Survey *survey, Node *root);

#endif
