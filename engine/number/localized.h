// Numbers as a country writes them, such as 1.234,50. The separators never come from the locale.
#ifndef RULEMATH_NUMBER_LOCALIZED_H
#define RULEMATH_NUMBER_LOCALIZED_H

#include "number/number.h"

// Where a reader or writer has a default, bytes that are NULL ask for it.
typedef struct {
  Text decimal;
  Text grouping; // empty for none
} Separators;

// Raises `Invalid Option` for separators that would make a number ambiguous.
void separators_check(Context *context, const Separators *separators);

// As `number_parse_strict`, but a plus sign is allowed and one side of the point may be empty.
// grouping.h says where grouping separators may stand. A space as a separator also matches the two
// no-break spaces.
bool number_parse_localized(Context *context, Text text, const Separators *separators,
                            Number *number);

#endif
