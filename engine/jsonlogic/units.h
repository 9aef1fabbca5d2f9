// Positions in a string. `standard` counts code points. `classic` counts UTF-16 code units, as
// JavaScript does, and so can cut a character into two surrogates and put it together again.
#ifndef RULEMATH_JSONLOGIC_UNITS_H
#define RULEMATH_JSONLOGIC_UNITS_H

#include "language/language.h"

size_t units_count(Context *context, Text text, Dialect dialect);

// The units from `start` up to `end`, which may lie past the end of the text.
Text units_slice(Context *context, Text text, size_t start, size_t end, Dialect dialect);

// As `value_join` of two strings, but two halves that meet become one character.
Value units_join(Context *context, Value left, Value right);

#endif
