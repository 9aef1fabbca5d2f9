#include "format/calendar.h"

enum { DAYS_IN_400_YEARS = 146097, DAYS_BEFORE_1970 = 719528 };

typedef struct {
  int year, month, day, day_of_year;
} Day;

static bool is_leap(int year) { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0); }

int days_in_year(int year) { return 365 + is_leap(year); }

// The month may be 13.
static int days_before_month(int year, int month) {
  static const short totals[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
  return totals[month - 1] + (month > 2 && is_leap(year));
}

int days_in_month(int year, int month) {
  return days_before_month(year, month + 1) - days_before_month(year, month);
}

// Days are numbered from 1970-01-01.
static int64_t first_day_of(int64_t year) {
  int64_t leap_days =
      floor_divide(year + 3, 4) - floor_divide(year + 99, 100) + floor_divide(year + 399, 400);
  return year * 365 + leap_days - DAYS_BEFORE_1970;
}

static Day day_of(int64_t number) {
  Day day = {.year = (int)floor_divide((number + DAYS_BEFORE_1970) * 400, DAYS_IN_400_YEARS) + 1};
  while (first_day_of(day.year) > number) day.year--;
  day.day_of_year = (int)(number - first_day_of(day.year)) + 1;
  day.month = day.day_of_year / 32 + 1;
  if (day.day_of_year > days_before_month(day.year, day.month + 1)) day.month++;
  day.day = day.day_of_year - days_before_month(day.year, day.month);
  return day;
}

// The day `wanted`, given the day of that `number`. Within one month it is quickly found.
static Day day_near(Day day, int64_t number, int64_t wanted) {
  int distance = (int)(wanted - number);
  day.day += distance;
  day.day_of_year += distance;
  return day.day >= 1 && day.day <= 28 ? day : day_of(wanted);
}

Moment moment_in_zone(int64_t milliseconds, int zone) {
  int64_t local = milliseconds + (int64_t)zone * MILLISECONDS_PER_MINUTE;
  int64_t number = floor_divide(local, MILLISECONDS_PER_DAY);
  int time = (int)(local - number * MILLISECONDS_PER_DAY);
  int hour = time / MILLISECONDS_PER_MINUTE / 60;
  int64_t thursday_number = floor_divide(number + 3, 7) * 7; // as 1970-01-01 was
  Day day = day_of(number);
  Day thursday = day_near(day, number, thursday_number);
  return (Moment){{
      [FIELD_YEAR] = day.year,
      [FIELD_MONTH] = day.month,
      [FIELD_DAY] = day.day,
      [FIELD_HOUR] = hour,
      [FIELD_MINUTE] = time / MILLISECONDS_PER_MINUTE % 60,
      [FIELD_SECOND] = time / 1000 % 60,
      [FIELD_FRACTION] = time % 1000,
      [FIELD_DAY_OF_YEAR] = day.day_of_year,
      [FIELD_WEEKDAY] = (int)(number - thursday_number) + 4,
      [FIELD_CLOCK_HOUR] = (hour + 11) % 12 + 1,
      [FIELD_HALF_OF_DAY] = hour / 12 + 1,
      [FIELD_WEEK_YEAR] = thursday.year,
      [FIELD_WEEK_MONTH] = thursday.month,
      [FIELD_WEEK_OF_YEAR] = (thursday.day_of_year + 6) / 7,
      [FIELD_WEEK_OF_MONTH] = (thursday.day + 6) / 7,
      [FIELD_ERA] = day.year < 0 ? 2 : 1,
      [FIELD_CALENDAR] = 1,
      [FIELD_ZONE] = zone,
  }};
}

int64_t moment_milliseconds(const Moment *moment) {
  const int *fields = moment->fields;
  int64_t days = first_day_of(fields[FIELD_YEAR]) +
                 days_before_month(fields[FIELD_YEAR], fields[FIELD_MONTH]) + fields[FIELD_DAY] - 1;
  int64_t minutes = (days * 24 + fields[FIELD_HOUR]) * 60 + fields[FIELD_MINUTE];
  return ((minutes - fields[FIELD_ZONE]) * 60 + fields[FIELD_SECOND]) * 1000 +
         fields[FIELD_FRACTION];
}
