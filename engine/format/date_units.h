// Counting in units of time: adding them to a moment, cutting a moment down to one, and measuring
// how many lie between two. Moments are milliseconds since 1970, and the calendar is UTC's.
#ifndef RULEMATH_FORMAT_DATE_UNITS_H
#define RULEMATH_FORMAT_DATE_UNITS_H

#include "base/text.h"

// A unit has a fixed length or is a number of months; the other member is 0.
typedef struct {
  const char *name, *abbreviation;
  int milliseconds, months;
  int first_day; // of January 1970 on which a unit starts, from 0
} DateUnit;

// By its name, singular or plural and in any case, or by its abbreviation. NULL if there is none.
const DateUnit *date_unit_named(Text name);

// A day that the new month lacks becomes its last. A fraction of a day or more is rounded to whole
// days or months. The result may be out of range.
int64_t date_add(int64_t moment, double count, const DateUnit *unit);

// The start of the unit that holds the moment.
int64_t date_truncate(int64_t moment, const DateUnit *unit);

// The whole units from `start` to `end`, negative if `end` comes first. A month is whole once the
// same day and time are reached, as with an age.
int64_t date_difference(int64_t end, int64_t start, const DateUnit *unit);

#endif
