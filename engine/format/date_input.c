// Turns the fields that a text gives into a moment. Those given must stand in a row from larger to
// smaller: the present supplies the ones before them, and the ones after them start at their least.
#include <stdlib.h>

#include "format/date_fields.h"
#include "format/date_iso.h"

// A set of fields.
#define BIT(field) (1U << (field))
#define FIXING_FIELDS (BIT(FIELD_FRACTION + 1) - 1)
#define WEEK_FIELDS                                                                                \
  (BIT(FIELD_WEEK_YEAR) | BIT(FIELD_WEEK_MONTH) | BIT(FIELD_WEEK_OF_YEAR) |                        \
   BIT(FIELD_WEEK_OF_MONTH))

static unsigned fields_named(const DatePicture *picture) {
  unsigned named = 0;
  for (size_t i = 0; i < picture->count; i++) {
    if (picture->markers[i].component) named |= BIT(picture->markers[i].component->field);
  }
  return named;
}

static bool counts_days_of_year(unsigned named) {
  return (named & BIT(FIELD_DAY_OF_YEAR)) && !(named & BIT(FIELD_DAY));
}

static _Noreturn void refuse(Context *context, const DatePicture *picture, const char *reason) {
  fail(context, picture->gap_code, "the picture %s cannot fix a moment: %s", QUOTED(picture->text),
       reason);
}

// Restates other fields as the ones that fix a moment, and returns which of those are known.
static unsigned restate(Context *context, const DatePicture *picture, unsigned named, int *fields) {
  unsigned known = named & FIXING_FIELDS;
  if (counts_days_of_year(named)) {
    fields[FIELD_MONTH] = 1;
    fields[FIELD_DAY] = fields[FIELD_DAY_OF_YEAR];
    known |= BIT(FIELD_MONTH) | BIT(FIELD_DAY);
  }
  if ((named & WEEK_FIELDS) && !(known & BIT(FIELD_DAY))) {
    refuse(context, picture, "a date is read from its day of the month or year, not its week");
  }
  if (fields[FIELD_ERA] == 2) fields[FIELD_YEAR] = -fields[FIELD_YEAR];
  if (known & BIT(FIELD_HOUR)) return known;
  if (named & BIT(FIELD_HALF_OF_DAY)) {
    fields[FIELD_HOUR] = fields[FIELD_CLOCK_HOUR] % 12 + (fields[FIELD_HALF_OF_DAY] - 1) * 12;
    return known | BIT(FIELD_HOUR);
  }
  if (named & BIT(FIELD_CLOCK_HOUR))
    refuse(context, picture, "an hour from 1 to 12 needs am or pm");
  return known;
}

// Gives the largest field that is known.
static int check_gaps(Context *context, const DatePicture *picture, unsigned known) {
  static const char *const gaps[] = {
      [FIELD_MONTH] = "the month is missing",   [FIELD_DAY] = "the day is missing",
      [FIELD_HOUR] = "the hour is missing",     [FIELD_MINUTE] = "the minute is missing",
      [FIELD_SECOND] = "the second is missing",
  };
  int first = known ? __builtin_ctz(known) : FIELD_FRACTION + 1;
  for (int field = first; known >> field; field++) {
    if (!(known & BIT(field))) refuse(context, picture, gaps[field]);
  }
  return first;
}

void date_picture_check_reading(Context *context, const DatePicture *picture) {
  Moment moment = {{0}};
  check_gaps(context, picture, restate(context, picture, fields_named(picture), moment.fields));
}

static void complete(Context *context, const DatePicture *picture, unsigned known, Clock clock,
                     Moment *moment) {
  int first = check_gaps(context, picture, known);
  if (first == FIELD_YEAR) return;
  Moment now = moment_in_zone(clock.now(clock.owner), 0);
  memcpy(moment->fields, now.fields, (size_t)first * sizeof(int));
}

// An am or pm also counts beside an hour of the whole day. False if it contradicts the hour.
static bool apply_half_of_day(unsigned named, int *fields) {
  if (!(named & BIT(FIELD_HALF_OF_DAY)) || !(named & BIT(FIELD_HOUR))) return true;
  bool is_pm = fields[FIELD_HALF_OF_DAY] == 2;
  if (fields[FIELD_HOUR] > 12) return is_pm == (fields[FIELD_HOUR] < 24);
  fields[FIELD_HOUR] = fields[FIELD_HOUR] % 12 + 12 * is_pm;
  return true;
}

// 24:00:00 is the end of a day.
static bool has_valid_time(const int *fields) {
  if (fields[FIELD_HOUR] != 24) return fields[FIELD_HOUR] < 24;
  return !fields[FIELD_MINUTE] && !fields[FIELD_SECOND] && !fields[FIELD_FRACTION];
}

static bool has_valid_date(const int *fields, unsigned named) {
  int year = fields[FIELD_YEAR];
  int month = fields[FIELD_MONTH];
  if (month < 1 || month > 12 || fields[FIELD_DAY] < 1) return false;
  return fields[FIELD_DAY] <=
         (counts_days_of_year(named) ? days_in_year(year) : days_in_month(year, month));
}

static bool fix_moment(const Moment *moment, unsigned named, int64_t *milliseconds) {
  const int *fields = moment->fields;
  if (!has_valid_date(fields, named) || !has_valid_time(fields)) return false;
  if (abs(fields[FIELD_ZONE]) >= 24 * 60) return false;
  *milliseconds = moment_milliseconds(moment);
  return moment_is_in_range(*milliseconds);
}

bool date_read_zoned(Text text, int64_t *milliseconds, int *zone) {
  Moment moment;
  if (!iso_read(text, &moment)) return false;
  *zone = moment.fields[FIELD_ZONE];
  return fix_moment(&moment, 0, milliseconds);
}

bool date_read(Text text, int64_t *milliseconds) {
  int zone;
  return date_read_zoned(text, milliseconds, &zone);
}

bool parse_date(Context *context, const DatePicture *picture, Text text, Clock clock,
                int64_t *milliseconds) {
  Moment moment = {{[FIELD_MONTH] = 1, [FIELD_DAY] = 1}};
  unsigned named = 0;
  spend(context, picture ? picture->count : text.length);
  if (picture) {
    named = fields_named(picture);
    if (!named || !date_fields_read(context, picture, text, &moment)) return false;
    complete(context, picture, restate(context, picture, named, moment.fields), clock, &moment);
    if (!apply_half_of_day(named, moment.fields)) return false;
  } else if (!iso_read(text, &moment)) {
    fail(context, "D3110",
         "%s is not an ISO 8601 timestamp such as 2018-03-23 or 2018-03-23T10:33:36.617Z: give a "
         "picture to read another form",
         QUOTED(text));
  }
  return fix_moment(&moment, named, milliseconds);
}
