// Moments, as milliseconds since 1970 in UTC, to and from text: ISO 8601, and the pictures of
// XPath 3.1's fn:format-dateTime. Errors carry JSONata's codes. Nothing here reads the clock, the
// locale or the time zone.
#ifndef RULEMATH_FORMAT_DATE_H
#define RULEMATH_FORMAT_DATE_H

#include "base/context.h"

// Reads ISO 8601 or SQLite's 2024-05-01 10:00:00, as UTC where no zone is given. Returns false for
// other text, and for a date that does not exist.
bool date_read(Text text, int64_t *milliseconds);

// The same, and gives the zone in minutes ahead of UTC.
bool date_read_zoned(Text text, int64_t *milliseconds, int *zone);

typedef struct DatePicture DatePicture;

// The result lies in the arena, and may point into the picture.
const DatePicture *date_picture_compile(Context *context, Text picture);

// Writes a moment that is in range, `zone` minutes ahead of UTC. A NULL picture gives ISO 8601,
// with milliseconds only if there are any.
Text date_write(Context *context, const DatePicture *picture, int64_t milliseconds, int zone);

// The same as JSONata has it, always with milliseconds. `zone` is an offset such as "-0500"; NULL
// bytes mean UTC.
Text format_date(Context *context, const DatePicture *picture, int64_t milliseconds, Text zone);

// Raises what `parse_date` would for any text that fits, if the picture cannot fix a moment.
void date_picture_check_reading(Context *context, const DatePicture *picture);

// Asked for the present moment, and only when a picture leaves leading parts of a date out.
typedef struct {
  int64_t (*now)(void *owner);
  void *owner;
} Clock;

// Returns false if the text does not fit the picture or names no moment. A NULL picture means
// ISO 8601, and text of another form is then the error D3110.
bool parse_date(Context *context, const DatePicture *picture, Text text, Clock clock,
                int64_t *milliseconds);

#endif
