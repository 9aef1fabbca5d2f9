// Writes a moment by a picture.
#include <inttypes.h>
#include <stdlib.h>

#include "base/utf8.h"
#include "format/date_iso.h"
#include "format/zone.h"

enum { STEPS_PER_DATE = 16, STEPS_PER_MARKER = 4, YEAR_DIGITS = 6 };

static void write_number(Buffer *buffer, const Marker *marker, int value) {
  if (marker->lead && value < 10) buffer_add_byte(buffer, marker->lead);
  if (marker->is_specifier && marker->most_width > 2 && value < 0) buffer_add_byte(buffer, '-');
  value = abs(value);
  if (marker->component->field == FIELD_YEAR && marker->most_width < YEAR_DIGITS) {
    int modulus = 1;
    for (size_t i = 0; i < marker->most_width; i++) modulus *= 10;
    value %= modulus;
  }
  DigitStore store;
  integer_write(buffer, &marker->number, digits_of(number_integer(value), &store));
}

static void write_name(Buffer *buffer, const Marker *marker, int value) {
  Text name = text_of(marker->component->names[value - 1]);
  if (name.length > marker->most_width) name.length = marker->most_width;
  word_write(buffer, name, is_letter(name.bytes[0]) ? marker->number.letter_case : CASE_LOWER);
}

// Digits are cut, never rounded, so a second's fraction cannot carry into the second.
static void write_fraction(Buffer *buffer, const Marker *marker, int milliseconds) {
  if (marker->lead && milliseconds == 0) return;
  if (marker->lead) buffer_add_byte(buffer, marker->lead);
  const DigitPattern *pattern = &marker->number.digits;
  const int digits[] = {milliseconds / 100, milliseconds / 10 % 10, milliseconds % 10};
  size_t count = marker->most_width < COUNT_OF(digits) ? marker->most_width : COUNT_OF(digits);
  while (count && digits[count - 1] == 0) count--;
  if (count < pattern->mandatory) count = pattern->mandatory;
  for (size_t i = 0; i < count; i++) {
    uint32_t separator = digit_pattern_separator(pattern, i);
    if (separator != NO_SEPARATOR) buffer_add_code_point(buffer, separator);
    buffer_add_code_point(buffer, pattern->zero + (i < COUNT_OF(digits) ? (uint32_t)digits[i] : 0));
  }
}

static void write_marker(Buffer *buffer, const Marker *marker, int value) {
  size_t start = buffer->length;
  if (marker->kind == MARKER_ZONE) zone_write(buffer, marker, value);
  if (marker->kind == MARKER_NUMBER) write_number(buffer, marker, value);
  if (marker->kind == MARKER_NAME) write_name(buffer, marker, value);
  if (marker->kind == MARKER_FRACTION) write_fraction(buffer, marker, value);
  if (buffer->length == start) return;
  size_t width = utf8_count((Text){buffer->bytes + start, buffer->length - start});
  if (width < marker->least_width) buffer_repeat(buffer, TEXT(" "), marker->least_width - width);
  spend(buffer->context, STEPS_PER_MARKER + width);
}

Text date_write(Context *context, const DatePicture *picture, int64_t milliseconds, int zone) {
  spend(context, STEPS_PER_DATE);
  Moment moment = moment_in_zone(milliseconds, zone);
  Buffer buffer = {.context = context};
  if (!picture) iso_write(&buffer, &moment, moment.fields[FIELD_FRACTION] != 0);
  for (size_t i = 0; picture && i < picture->count; i++) {
    const Marker *marker = &picture->markers[i];
    if (marker->kind == MARKER_LITERAL) {
      spend(context, 1);
      buffer_add(&buffer, marker->text);
    } else {
      write_marker(&buffer, marker, moment.fields[marker->component->field]);
    }
  }
  return buffer_finish(&buffer);
}

Text format_date(Context *context, const DatePicture *picture, int64_t milliseconds, Text zone) {
  int minutes = 0;
  if (zone.bytes && !zone_read(NULL, zone, &minutes)) {
    fail(context, "D3134", "the time zone %s is not an offset such as +0530 or -05:00",
         QUOTED(zone));
  }
  if (!moment_is_in_range(milliseconds)) {
    fail(context, "D1001", "%" PRId64 " milliseconds is more than 100,000,000 days from 1970",
         milliseconds);
  }
  if (picture) return date_write(context, picture, milliseconds, minutes);
  spend(context, STEPS_PER_DATE);
  Moment moment = moment_in_zone(milliseconds, minutes);
  Buffer buffer = {.context = context};
  iso_write(&buffer, &moment, true);
  return buffer_finish(&buffer);
}
