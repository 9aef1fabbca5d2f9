// Any value as a string, for $string, & and templates.
#ifndef RULEMATH_JSONATA_RUN_STRINGS_H
#define RULEMATH_JSONATA_RUN_STRINGS_H

#include "jsonata/run/evaluate.h"

// No value, like a function, gives the empty string.
Value jsonata_string(Context *context, Value value, bool indents);

// A number as it is written in a string: in double mode, a fraction keeps 15 significant digits.
Number jsonata_written_number(Context *context, Number number);

// As `text_find`, and pays for the text that it crosses.
size_t find_paid(Context *context, Text text, Text needle, size_t from);

#endif
