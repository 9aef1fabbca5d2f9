// Joins a tree to the built-in functions. A variable or a name that is spelled like one gets it as
// its value. A call gets its picture compiled if that is constant, and as its name a hint for the
// error that it raises if there is no such function.
//
// A name that JSONata's reference lacks counts only where it is called. Anywhere else it is an
// ordinary variable, as in `$range ?? 30`, so adding one changes no expression that had an answer.
#ifndef RULEMATH_JSONATA_LIBRARY_LINK_H
#define RULEMATH_JSONATA_LIBRARY_LINK_H

#include "jsonata/syntax/walk.h"

// With `is_pure`, a call that is sure to read the clock or to draw a number is an error.
void link_library(const Survey *survey, Node *root, bool is_pure);

#endif
