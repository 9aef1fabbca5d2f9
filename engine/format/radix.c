#include "format/radix.h"

#include <inttypes.h>

enum { DIGITS_PER_PASS = 15 }; // 36 * 10^15 fits 64 bits

Places radix_places(Context *context, Digits whole, unsigned radix) {
  int64_t left = whole.text.length ? digits_magnitude(whole) : 0;
  spend(context, (size_t)left);
  // A decimal digit is worth less than four binary ones.
  Places places = {NEW_ARRAY(context, uint8_t, (size_t)left * 4 + 1), 0};
  while (left > 0) {
    uint64_t carry = 0;
    uint64_t scale = 1;
    for (int i = 0; i < DIGITS_PER_PASS && left > 0; i++) {
      carry = carry * 10 + (uint64_t)digits_at(whole, --left);
      scale *= 10;
    }
    spend(context, places.count);
    for (size_t i = 0; i < places.count; i++) {
      carry += places.values[i] * scale;
      places.values[i] = (uint8_t)(carry % radix);
      carry /= radix;
    }
    for (; carry; carry /= radix) places.values[places.count++] = (uint8_t)(carry % radix);
  }
  return places;
}

Text format_radix(Context *context, Digits whole, int64_t radix) {
  if (radix < 2 || radix > 36) {
    fail(context, "D3100", "the radix must be from 2 to 36, not %" PRId64, radix);
  }
  Places places = radix_places(context, whole, (unsigned)radix);
  if (places.count == 0) return TEXT("0");
  char *start = allocate(context, places.count + 1);
  char *out = start;
  if (whole.negative) *out++ = '-';
  while (places.count)
    *out++ = "0123456789abcdefghijklmnopqrstuvwxyz"[places.values[--places.count]];
  return text_between(start, out);
}
