// Numbers as a country writes them, such as 1.234,50. The separators are always given, and never
// come from the locale.
#ifndef RULEMATH_NUMBER_LOCALIZED_H
#define RULEMATH_NUMBER_LOCALIZED_H

#include "number/number.h"

typedef struct {
  Text decimal;
  Text grouping; // empty for none
} Separators;

#define PLAIN_SEPARATORS ((Separators){TEXT("."), TEXT("")})

// Raises `Invalid Option` for separators that would make a number ambiguous.
void separators_check(Context *context, const Separators *separators);

// As `number_parse_strict`. Grouping separators stand between the digits of the whole part, and
// the last group has three digits or more, so that 1.5 from another country is refused and not
// read as 15.
bool number_parse_localized(Context *context, Text text, const Separators *separators,
                            Number *number);

#endif
