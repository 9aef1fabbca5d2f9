// A Text is a view of bytes that someone else owns: the input, the arena or a literal. It may
// hold zero bytes and is not terminated. Its pointer is never NULL, even when it is empty.
//
// Text inside the engine is well-formed UTF-8, except that it may hold the three-byte form of a
// lone surrogate, because a JSON escape such as \ud800 can spell one.
#ifndef RULEMATH_BASE_TEXT_H
#define RULEMATH_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "base/compiler.h"

typedef struct {
  const char *bytes;
  size_t length;
} Text;

#define TEXT(literal) ((Text){"" literal, sizeof(literal) - 1})
#define TEXT_NOT_FOUND SIZE_MAX

static inline Text text_of(const char *terminated) {
  return (Text){terminated, strlen(terminated)};
}

static inline Text text_between(const char *start, const char *end) {
  return (Text){start, (size_t)(end - start)};
}

// The bytes from offset `start` up to offset `end`.
static inline Text text_slice(Text text, size_t start, size_t end) {
  return (Text){text.bytes + start, end - start};
}

// Keys are short, so two overlapping loads usually settle this without a call.
static inline bool text_equal(Text left, Text right) {
  size_t length = left.length;
  const char *a = left.bytes;
  const char *b = right.bytes;
  if (length != right.length) return false;
  if (a == b) return true;
  if (length > 16) return memcmp(a, b, length) == 0;
  if (length >= 8) return memcmp(a, b, 8) == 0 && memcmp(a + length - 8, b + length - 8, 8) == 0;
  if (length >= 4) return memcmp(a, b, 4) == 0 && memcmp(a + length - 4, b + length - 4, 4) == 0;
  return length == 0 ||
         (a[0] == b[0] && a[length / 2] == b[length / 2] && a[length - 1] == b[length - 1]);
}

static inline bool text_is(Text text, const char *terminated) {
  return text_equal(text, text_of(terminated));
}

static inline bool text_starts_with(Text text, Text prefix) {
  return text.length >= prefix.length && memcmp(text.bytes, prefix.bytes, prefix.length) == 0;
}

static inline bool text_ends_with(Text text, Text suffix) {
  return text.length >= suffix.length &&
         text_equal(text_slice(text, text.length - suffix.length, text.length), suffix);
}

// These stand in for <ctype.h>, whose answers depend on the locale.
static inline bool is_digit(int c) { return (unsigned)(c - '0') < 10; }
static inline bool is_letter(int c) { return (unsigned)((c | 0x20) - 'a') < 26; }

// The white space of strict JSON, and of XML.
static ALWAYS_INLINE bool is_strict_space(char c) {
  return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

// Unlike strchr, it never finds a zero byte.
static inline bool is_among(int c, const char *set) { return c != 0 && strchr(set, c); }

// The offset past the digits at `at`, if there are any.
static inline size_t skip_digits(Text text, size_t at) {
  while (at < text.length && is_digit(text.bytes[at])) at++;
  return at;
}

// The value of a digit in radix 36, or 36 for any other character.
static inline unsigned digit_value(int c) {
  if (is_digit(c)) return (unsigned)(c - '0');
  return is_letter(c) ? (unsigned)((c | 0x20) - 'a') + 10 : 36;
}

// Orders as JavaScript does, by UTF-16 code units. The result is negative, zero or positive.
int text_compare(Text left, Text right);

// The offset of the first `needle` at or after `from`, or TEXT_NOT_FOUND. Takes linear time.
size_t text_find(Text haystack, Text needle, size_t from);

// The offset of the last such byte, or TEXT_NOT_FOUND.
size_t text_find_last(Text text, char byte);

// Drops the white space that JavaScript's trim drops.
Text text_trim(Text text);

#endif
