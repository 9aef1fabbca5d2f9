#include "format/date_units.h"

#include <math.h>

#include "format/calendar.h"
#include "format/words.h"

static const DateUnit units[] = {
    {"days", "d", .milliseconds = MILLISECONDS_PER_DAY},
    {"years", "y", .months = 12},
    {"quarters", "Q", .months = 3},
    {"months", "M", .months = 1},
    {"weeks", "w", .milliseconds = 7 * MILLISECONDS_PER_DAY, .first_day = 3},
    {"isoweeks", "W", .milliseconds = 7 * MILLISECONDS_PER_DAY, .first_day = 4},
    {"hours", "h", .milliseconds = 60 * MILLISECONDS_PER_MINUTE},
    {"minutes", "m", .milliseconds = MILLISECONDS_PER_MINUTE},
    {"seconds", "s", .milliseconds = 1000},
    {"milliseconds", "ms", .milliseconds = 1},
};

const DateUnit *date_unit_named(Text name) {
  for (const DateUnit *unit = units; unit < units + COUNT_OF(units); unit++) {
    Text plural = text_of(unit->name);
    if (text_is(name, unit->abbreviation)) return unit;
    if (name.length + 1 >= plural.length && starts_with_any_case(plural, name)) return unit;
  }
  return NULL;
}

static int64_t month_number(const Moment *moment) {
  return (int64_t)moment->fields[FIELD_YEAR] * 12 + moment->fields[FIELD_MONTH] - 1;
}

static void move_to_month(Moment *moment, int64_t number) {
  int *fields = moment->fields;
  fields[FIELD_YEAR] = (int)floor_divide(number, 12);
  fields[FIELD_MONTH] = (int)(number - (int64_t)fields[FIELD_YEAR] * 12) + 1;
  int last = days_in_month(fields[FIELD_YEAR], fields[FIELD_MONTH]);
  if (fields[FIELD_DAY] > last) fields[FIELD_DAY] = last;
}

int64_t date_add(int64_t moment, double count, const DateUnit *unit) {
  double length = unit->months ? unit->months * 28.0 * MILLISECONDS_PER_DAY : unit->milliseconds;
  if (!(fabs(count * length) <= 2.0 * FARTHEST_MOMENT)) return INT64_MAX;
  int days = unit->milliseconds / MILLISECONDS_PER_DAY;
  if (unit->months) {
    Moment parts = moment_in_zone(moment, 0);
    move_to_month(&parts, month_number(&parts) + llround(count * unit->months));
    return moment_milliseconds(&parts);
  }
  if (days) return moment + llround(count * days) * MILLISECONDS_PER_DAY;
  return (int64_t)((double)moment + count * length);
}

int64_t date_truncate(int64_t moment, const DateUnit *unit) {
  if (!unit->months) {
    int64_t first = (int64_t)unit->first_day * MILLISECONDS_PER_DAY;
    return first + floor_divide(moment - first, unit->milliseconds) * unit->milliseconds;
  }
  Moment parts = moment_in_zone(moment, 0);
  Moment start = {{[FIELD_DAY] = 1}};
  move_to_month(&start, floor_divide(month_number(&parts), unit->months) * unit->months);
  return moment_milliseconds(&start);
}

static int64_t whole_months(int64_t later, int64_t earlier) {
  Moment end = moment_in_zone(later, 0);
  Moment start = moment_in_zone(earlier, 0);
  int field = FIELD_DAY;
  while (field < FIELD_FRACTION && end.fields[field] == start.fields[field]) field++;
  return month_number(&end) - month_number(&start) - (end.fields[field] < start.fields[field]);
}

int64_t date_difference(int64_t end, int64_t start, const DateUnit *unit) {
  if (!unit->months) return (end - start) / unit->milliseconds;
  return (end < start ? -whole_months(start, end) : whole_months(end, start)) / unit->months;
}
