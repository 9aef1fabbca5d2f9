// Calls to Rant's math library.
#ifndef RULEMATH_RANT_RANT_H
#define RULEMATH_RANT_RANT_H

#include "language/language.h"

extern const Language rant_language;

#endif
