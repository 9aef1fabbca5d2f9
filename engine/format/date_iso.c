#include "format/date_iso.h"

#include <stdlib.h>

static void write_digits(Buffer *buffer, const char *before, int value, size_t count) {
  buffer_add(buffer, text_of(before));
  char *out = buffer_extend(buffer, count);
  for (; count--; value /= 10) out[count] = (char)('0' + value % 10);
}

void iso_write(Buffer *buffer, const Moment *moment) {
  static const char *const joints[] = {"", "-", "-", "T", ":", ":"};
  int year = moment->fields[FIELD_YEAR];
  int zone = moment->fields[FIELD_ZONE];
  const char *sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  write_digits(buffer, sign, abs(year), abs(year) > 9999 ? 6 : 4);
  for (int field = FIELD_MONTH; field <= FIELD_SECOND; field++) {
    write_digits(buffer, joints[field], moment->fields[field], 2);
  }
  write_digits(buffer, ".", moment->fields[FIELD_FRACTION], 3);
  if (zone == 0) {
    buffer_add_byte(buffer, 'Z');
    return;
  }
  write_digits(buffer, zone < 0 ? "-" : "+", abs(zone) / 60, 2);
  write_digits(buffer, ":", abs(zone) % 60, 2);
}

// Takes text of a shape off the front of `rest`. A digit in the shape is the most that may stand
// there, and each run of digits gives the next of `values`.
static bool take(Text *rest, const char *shape, int *values) {
  size_t length = strlen(shape);
  if (rest->length < length) return false;
  for (size_t i = 0; i < length; i++) {
    char c = rest->bytes[i];
    if (is_digit(shape[i]) ? !is_digit(c) || c > shape[i] : c != shape[i]) return false;
  }
  for (size_t i = 0; i < length; i++) {
    if (!is_digit(shape[i])) continue;
    for (*values = 0; is_digit(shape[i]); i++) *values = *values * 10 + rest->bytes[i] - '0';
    values++;
  }
  *rest = text_slice(*rest, length, rest->length);
  return true;
}

static void take_fraction(Text *rest, int *milliseconds) {
  if (!take(rest, ".9", milliseconds)) return;
  *milliseconds *= 100;
  for (int worth = 10, digit; take(rest, "9", &digit); worth /= 10) *milliseconds += digit * worth;
}

static bool take_zone(Text *rest, int *zone) {
  static const char *const shapes[] = {"+29:59", "+2959", "-29:59", "-2959", "Z"};
  for (size_t i = 0; i < COUNT_OF(shapes); i++) {
    int parts[2] = {0, 0};
    if (!take(rest, shapes[i], parts)) continue;
    int value = strchr(shapes[i], ':') ? parts[0] * 100 + parts[1] : parts[0];
    *zone = (value / 100 * 60 + value % 100) * (shapes[i][0] == '-' ? -1 : 1);
    return value < 2400;
  }
  return true;
}

bool iso_read(Context *context, Text text, Moment *moment) {
  spend(context, text.length);
  *moment = (Moment){{[FIELD_MONTH] = 1, [FIELD_DAY] = 1}};
  int *fields = moment->fields;
  Text rest = text;
  if (take(&rest, "9999", &fields[FIELD_YEAR])) {
    if (take(&rest, "-19", &fields[FIELD_MONTH])) take(&rest, "-39", &fields[FIELD_DAY]);
    if (take(&rest, "T29:59:59", &fields[FIELD_HOUR]))
      take_fraction(&rest, &fields[FIELD_FRACTION]);
    bool has_valid_zone = take_zone(&rest, &fields[FIELD_ZONE]);
    if (rest.length == 0) return has_valid_zone;
  }
  fail(context, "D3110",
       "%s is not an ISO 8601 timestamp such as 2018-03-23 or 2018-03-23T10:33:36.617Z: give a "
       "picture to read another form",
       QUOTED(text));
}
