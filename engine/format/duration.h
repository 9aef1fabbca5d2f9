// A length of time in milliseconds, to and from text such as 1d:2h:3m:4.5s.
#ifndef RULEMATH_FORMAT_DURATION_H
#define RULEMATH_FORMAT_DURATION_H

#include "base/context.h"
#include "format/calendar.h"

// From the first moment to the last.
#define LONGEST_DURATION (2 * FARTHEST_MOMENT)

// Any of the four parts, in that order, with or without colons. A minus sign negates the whole, and
// seconds may have up to three decimals. Returns false for other text, and past the longest.
bool duration_read(Text text, int64_t *milliseconds);

// All four parts.
Text duration_write(Context *context, int64_t milliseconds);

#endif
