// The Gregorian calendar, carried back without end, with a year 0 and ISO 8601's weeks.
#ifndef RULEMATH_FORMAT_CALENDAR_H
#define RULEMATH_FORMAT_CALENDAR_H

#include <stdbool.h>
#include <stdint.h>

// JavaScript's dates reach this far to each side of 1970.
#define FARTHEST_MOMENT INT64_C(8640000000000000)

enum { MILLISECONDS_PER_MINUTE = 60000, MILLISECONDS_PER_DAY = 86400000 };

static inline bool moment_is_in_range(int64_t milliseconds) {
  return milliseconds >= -FARTHEST_MOMENT && milliseconds <= FARTHEST_MOMENT;
}

// For a positive divisor.
static inline int64_t floor_divide(int64_t dividend, int64_t divisor) {
  return dividend / divisor - (dividend % divisor < 0);
}

// The parts of a moment. Those up to FIELD_FRACTION fix it, and come largest first.
typedef enum {
  FIELD_YEAR,
  FIELD_MONTH,
  FIELD_DAY,
  FIELD_HOUR,
  FIELD_MINUTE,
  FIELD_SECOND,
  FIELD_FRACTION, // in milliseconds
  FIELD_DAY_OF_YEAR,
  FIELD_WEEKDAY,     // Monday is 1
  FIELD_CLOCK_HOUR,  // 1 to 12
  FIELD_HALF_OF_DAY, // the morning is 1
  // A week belongs to the year and the month of its Thursday.
  FIELD_WEEK_YEAR,
  FIELD_WEEK_MONTH,
  FIELD_WEEK_OF_YEAR,
  FIELD_WEEK_OF_MONTH,
  FIELD_ERA, // 1, or 2 before the year 0
  FIELD_CALENDAR,
  FIELD_ZONE, // minutes ahead of UTC
  FIELD_COUNT,
} Field;

typedef struct {
  int fields[FIELD_COUNT];
} Moment;

Moment moment_in_zone(int64_t milliseconds, int zone);

// Reads the fields that fix a moment, and the zone. A field past its range runs on into the next.
int64_t moment_milliseconds(const Moment *moment);

int days_in_month(int year, int month);
int days_in_year(int year);

#endif
