// Works out once what evaluation would otherwise ask on every row: which paths are plain, which
// calls are tail calls, which blocks need a scope, and the value of constant arrays and objects.
#ifndef RULEMATH_JSONATA_SYNTAX_ANNOTATE_H
#define RULEMATH_JSONATA_SYNTAX_ANNOTATE_H

#include "jsonata/syntax/walk.h"

void annotate(const Survey *survey, Node *root);

#endif
