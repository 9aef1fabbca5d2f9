#include "format/date_iso.h"

#include <stdlib.h>

#include "format/zone.h"

// Writes `before`, unless that is 0, and the last `count` digits. Returns where they end.
static ALWAYS_INLINE char *write_digits(char *out, char before, int value, size_t count) {
  if (before) *out++ = before;
  for (size_t at = count; at--; value /= 10) out[at] = (char)('0' + value % 10);
  return out + count;
}

void iso_write(Buffer *buffer, const Moment *moment, bool with_fraction) {
  char text[sizeof "+275760-09-13T00:00:00.000+00:00"];
  char *out = text;
  const int *fields = moment->fields;
  int year = fields[FIELD_YEAR];
  int zone = fields[FIELD_ZONE];
  if (year < 0 || year > 9999) *out++ = year < 0 ? '-' : '+';
  if (abs(year) > 9999) out = write_digits(out, 0, abs(year) / 10000, 2);
  out = write_digits(out, 0, abs(year), 4);
  for (int field = FIELD_MONTH; field <= FIELD_SECOND; field++) {
    out = write_digits(out, "--T::"[field - FIELD_MONTH], fields[field], 2);
  }
  if (with_fraction) out = write_digits(out, '.', fields[FIELD_FRACTION], 3);
  if (zone == 0) {
    *out++ = 'Z';
  } else {
    out = write_digits(out, zone < 0 ? '-' : '+', abs(zone) / 60, 2);
    out = write_digits(out, ':', abs(zone) % 60, 2);
  }
  buffer_add(buffer, (Text){text, (size_t)(out - text)});
}

// Each `take` function takes its part off the front of `rest`, or leaves it and returns false.

static ALWAYS_INLINE bool take_byte(Text *rest, char byte) {
  if (rest->length == 0 || rest->bytes[0] != byte) return false;
  *rest = text_slice(*rest, 1, rest->length);
  return true;
}

// Two digits up to `most`, after `joint` unless that is 0.
static ALWAYS_INLINE bool take_pair(Text *rest, char joint, int most, int *value) {
  Text text = *rest;
  if (joint && !take_byte(&text, joint)) return false;
  if (text.length < 2 || !is_digit(text.bytes[0]) || !is_digit(text.bytes[1])) return false;
  int pair = (text.bytes[0] - '0') * 10 + (text.bytes[1] - '0');
  if (pair > most) return false;
  *value = pair;
  *rest = text_slice(text, 2, text.length);
  return true;
}

// Four digits, or before a month a sign and four or six.
static ALWAYS_INLINE bool take_year(Text *rest, int *year) {
  Text text = *rest;
  bool negative = take_byte(&text, '-');
  bool has_sign = negative || take_byte(&text, '+');
  int high;
  int low;
  if (!take_pair(&text, 0, 99, &high) || !take_pair(&text, 0, 99, &low)) return false;
  *year = high * 100 + low;
  if (has_sign && take_pair(&text, 0, 99, &low)) *year = *year * 100 + low;
  if (has_sign && !text_starts_with(text, TEXT("-"))) return false;
  if (negative) *year = -*year;
  *rest = text;
  return true;
}

static ALWAYS_INLINE void take_fraction(Text *rest, int *milliseconds) {
  if (rest->length < 2 || (rest->bytes[0] != '.' && rest->bytes[0] != ',')) return;
  size_t end = 1;
  for (int worth = 100; end < rest->length && is_digit(rest->bytes[end]); worth /= 10) {
    *milliseconds += (rest->bytes[end++] - '0') * worth;
  }
  if (end > 1) *rest = text_slice(*rest, end, rest->length);
}

static ALWAYS_INLINE bool take_time(Text *rest, char joint, int *fields) {
  Text text = *rest;
  if (!take_byte(&text, 'T') && !take_byte(&text, ' ') && !take_byte(&text, 't')) return false;
  if (!take_pair(&text, 0, 29, &fields[FIELD_HOUR])) return false;
  if (!take_pair(&text, joint, 59, &fields[FIELD_MINUTE])) return false;
  if (take_pair(&text, joint, 59, &fields[FIELD_SECOND])) {
    take_fraction(&text, &fields[FIELD_FRACTION]);
  }
  *rest = text;
  return true;
}

// After a time a zone may be short, as in +02, or stand apart. After a bare date that would make
// 2024-05-01-02 a moment, so there it has four digits.
static bool read_zone(Text text, bool follows_time, int *zone) {
  if (follows_time) take_byte(&text, ' ');
  if (text_is(text, "Z") || text_is(text, "z")) return true;
  Text rest = text;
  int sign = take_byte(&rest, '-') ? -1 : take_byte(&rest, '+');
  int hours;
  int minutes;
  if (!sign) return false;
  if (take_pair(&rest, 0, 29, &hours) &&
      (take_pair(&rest, ':', 59, &minutes) || take_pair(&rest, 0, 59, &minutes))) {
    *zone = sign * (hours * 60 + minutes);
    return rest.length == 0;
  }
  return follows_time && zone_read(NULL, text, zone);
}

bool iso_read(Text text, Moment *moment) {
  *moment = (Moment){{[FIELD_MONTH] = 1, [FIELD_DAY] = 1}};
  int *fields = moment->fields;
  char joint = ':';
  if (!take_year(&text, &fields[FIELD_YEAR])) return false;
  if (take_pair(&text, '-', 19, &fields[FIELD_MONTH])) {
    take_pair(&text, '-', 39, &fields[FIELD_DAY]);
  } else if (take_pair(&text, 0, 19, &fields[FIELD_MONTH])) {
    if (!take_pair(&text, 0, 39, &fields[FIELD_DAY])) return false;
    joint = 0;
  }
  bool has_time = take_time(&text, joint, fields);
  return text.length == 0 || text_is(text, "Z") || read_zone(text, has_time, &fields[FIELD_ZONE]);
}
