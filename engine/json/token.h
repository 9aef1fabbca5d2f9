// The scalars of JSON5, as SQLite accepts them. Both text and JSONB spell their scalars this way.
#ifndef RULEMATH_JSON_TOKEN_H
#define RULEMATH_JSON_TOKEN_H

#include "number/parse.h"
#include "json/value.h"

// The length of the escape that `text` starts with, backslash included, or 0 if it is not one.
size_t escape_length(Text text);

// Decodes the escapes in a string's content. Returns false if one is not valid.
bool token_unescape(Context *context, Text content, Text *decoded);

// Reads all of `token` as a number, or as a word for infinity, or for NaN, which gives null.
bool token_number(Context *context, Text token, Value *value);

// Reads a short -digits[.digits] from `at` on, and returns where it stopped, or NULL to leave the
// number to `token_number`. The caller checks that nothing of the number follows.
static ALWAYS_INLINE const char *token_short_number(const Context *context, const char *at,
                                                    const char *end, Value *value) {
  bool negative = at < end && *at == '-';
  const char *first = at += negative;
  uint64_t coefficient = 0;
  for (; at < end && is_digit(*at); at++) coefficient = coefficient * 10 + (uint64_t)(*at - '0');
  if (at == first || (*first == '0' && at - first > 1)) return NULL;
  ptrdiff_t places = 0;
  if (at < end && *at == '.') {
    const char *fraction = ++at;
    for (; at < end && is_digit(*at); at++) coefficient = coefficient * 10 + (uint64_t)(*at - '0');
    if ((places = at - fraction) == 0) return NULL;
  }
  Number number;
  if (at - first > 19 || coefficient > INT64_MAX ||
      !number_from_short(context, coefficient, (int32_t)places, negative, &number)) {
    return NULL;
  }
  *value = value_number(number);
  return at;
}

// The same without a loop, for a number of up to seven bytes that has no sign. It takes the eight
// bytes from the number's start, and returns its length, or 0 to leave it to the others.
static ALWAYS_INLINE size_t token_tiny_number(const Context *context, uint64_t bytes,
                                              Value *value) {
  const uint64_t ones = 0x0101010101010101U;
  uint64_t digits = bytes ^ '0' * ones;
  uint64_t others = ((digits + (0x80 - 10) * ones) | digits) & 0x80 * ones;
  if (UNLIKELY(!others)) return 0;
  unsigned whole = (unsigned)__builtin_ctzll(others) / 8;
  unsigned length = whole;
  if (UNLIKELY((whole == 0) | ((whole > 1) & ((digits & 0xFF) == 0)))) return 0;
  int32_t places = 0;
  if ((bytes >> 8 * whole & 0xFF) == '.') {
    if (UNLIKELY(!(others &= others - 1))) return 0;
    length = (unsigned)__builtin_ctzll(others) / 8;
    if (UNLIKELY((places = (int32_t)(length - whole - 1)) == 0)) return 0;
    // The whole part moves up over the point.
    uint64_t below = (UINT64_C(1) << 8 * whole) - 1;
    digits = (digits & below) << 8 | (digits & ~below << 8);
  }
  // Digits join in pairs, the pairs in fours, and the fours in one.
  digits <<= 64 - 8 * length;
  digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FFU;
  digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFFU;
  digits = (digits * 10000 + (digits >> 32)) & 0xFFFFFFFFU;
  Number number;
  if (!number_from_short(context, digits, places, false, &number)) return 0;
  *value = value_number(number);
  return length;
}

static ALWAYS_INLINE uint64_t eight_bytes(const char *at) {
  uint64_t bytes;
  memcpy(&bytes, at, sizeof bytes);
  return bytes;
}

#endif
