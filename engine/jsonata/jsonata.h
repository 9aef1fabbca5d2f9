// JSONata.
#ifndef RULEMATH_JSONATA_JSONATA_H
#define RULEMATH_JSONATA_JSONATA_H

#include "language/language.h"

extern const Language jsonata_language;

// The same, but it refuses to read the clock or to draw a random number.
extern const Language jsonata_pure_language;

#endif
