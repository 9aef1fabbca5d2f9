#include "format/zone.h"

#include <stdlib.h>

#include "base/utf8.h"

// By hours, from -12 to 12.
static const char military_letters[] = "YXWVUTSRQPONZABCDEFGHIKLM";

// What stands between hours and minutes in a pattern, or NO_SEPARATOR.
static uint32_t separator_of(const DigitPattern *digits) {
  for (size_t position = 1; position < digits->signs; position++) {
    uint32_t separator = digit_pattern_separator(digits, position);
    if (separator != NO_SEPARATOR) return separator;
  }
  return NO_SEPARATOR;
}

static bool read_size(const DigitPattern *digits, Text text, int *minutes) {
  int value = 0;
  size_t count = 0;
  size_t hour_digits = 0; // before a separator
  for (size_t offset = 0; offset < text.length;) {
    uint32_t code = utf8_next(text, &offset);
    int digit = digit_pattern_value(digits, code);
    if (digit >= 0 && count < 4) {
      value = value * 10 + digit;
      count++;
    } else if ((code == ':' || code == separator_of(digits)) && count && !hour_digits) {
      hour_digits = count;
    } else {
      return false;
    }
  }
  if (count <= 2) value *= 100;
  *minutes = value / 100 * 60 + value % 100;
  return count && (!hour_digits || count == hour_digits + 2) && value < 2400 && value % 100 < 60;
}

bool zone_read(const Marker *marker, Text text, int *zone) {
  if (text.length == 1 && is_letter(text.bytes[0])) {
    const char *letter = strchr(military_letters, text.bytes[0] & ~0x20);
    if (!letter) return false;
    *zone = (int)(letter - military_letters - 12) * 60;
    return *zone == 0 || (marker && marker->military);
  }
  if (marker && marker->component->letter == 'z') {
    if (!starts_with_any_case(text, TEXT("GMT"))) return false;
    text = text_slice(text, 3, text.length);
    *zone = 0;
    if (text.length == 0) return true;
  }
  bool negative = text_starts_with(text, TEXT("-"));
  bool has_sign = negative || text_starts_with(text, TEXT("+"));
  const DigitPattern *digits = marker ? &marker->number.digits : &PLAIN_DIGITS;
  if (marker && !has_sign) return false;
  if (!read_size(digits, text_slice(text, has_sign, text.length), zone)) return false;
  if (negative) *zone = -*zone;
  return true;
}

static void write_two_digits(Buffer *buffer, uint32_t zero, int value, bool padded) {
  if (padded || value > 9) buffer_add_code_point(buffer, zero + (uint32_t)value / 10);
  buffer_add_code_point(buffer, zero + (uint32_t)value % 10);
}

void zone_write(Buffer *buffer, const Marker *marker, int zone) {
  const DigitPattern *digits = &marker->number.digits;
  int hours = abs(zone) / 60;
  int minutes = abs(zone) % 60;
  if ((marker->zero_is_z && zone == 0) || (marker->military && minutes == 0 && hours <= 12)) {
    buffer_add_byte(buffer, military_letters[zone / 60 + 12]);
    return;
  }
  if (marker->component->letter == 'z') buffer_add(buffer, TEXT("GMT"));
  buffer_add_byte(buffer, zone < 0 ? '-' : '+');
  uint32_t separator = separator_of(digits);
  bool hours_alone = digits->signs <= 2 && separator == NO_SEPARATOR;
  write_two_digits(buffer, digits->zero, hours, digits->mandatory == (hours_alone ? 2 : 4));
  if (hours_alone && minutes == 0) return;
  if (hours_alone) separator = ':';
  if (separator != NO_SEPARATOR) buffer_add_code_point(buffer, separator);
  write_two_digits(buffer, digits->zero, minutes, true);
}
