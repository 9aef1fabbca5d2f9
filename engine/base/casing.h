// Unicode's full case mapping, as JavaScript has it: no locale, and "ß" becomes "SS".
#ifndef RULEMATH_BASE_CASING_H
#define RULEMATH_BASE_CASING_H

#include "base/context.h"

Text text_to_upper(Context *context, Text text);
Text text_to_lower(Context *context, Text text);

#endif
