// Code points in and out of UTF-8.
#ifndef RULEMATH_BASE_UTF8_H
#define RULEMATH_BASE_UTF8_H

#include "base/compiler.h"
#include "base/text.h"

enum { UTF8_MAX_BYTES = 4, UNICODE_REPLACEMENT = 0xFFFD, UNICODE_LAST = 0x10FFFF };

static inline bool utf8_is_continuation(char byte) { return (byte & 0xC0) == 0x80; }
static inline bool unicode_is_surrogate(uint32_t code) { return code - 0xD800 < 0x800; }
static inline bool unicode_is_high_surrogate(uint32_t code) { return code - 0xD800 < 0x400; }
static inline bool unicode_is_low_surrogate(uint32_t code) { return code - 0xDC00 < 0x400; }

static inline uint32_t unicode_join_surrogates(uint32_t high, uint32_t low) {
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

// JavaScript's white space and line terminators, which are also JSON5's.
bool unicode_is_space(uint32_t code);

// Decodes the character at *offset, which must be inside the text, and steps past it. Lone
// surrogates decode to themselves. Any other bad byte gives U+FFFD and a step of one.
uint32_t utf8_next(Text text, size_t *offset);

// Writes one character and returns its size.
size_t utf8_encode(uint32_t code, char out[UTF8_MAX_BYTES]);

// The number of code points.
size_t utf8_count(Text text);

// The offset after `count` code points, or the length if there are fewer.
size_t utf8_offset(Text text, size_t count);

// The length of the longest prefix that is strict UTF-8, with no surrogates.
size_t utf8_valid_length(Text text);

// True for most strings, which then need no call to be known as UTF-8.
static ALWAYS_INLINE bool is_short_ascii(Text text) {
  uint64_t head = 0;
  uint64_t tail = 0;
  if (text.length > 16) return false;
  if (text.length >= 8) {
    memcpy(&head, text.bytes, 8);
    memcpy(&tail, text.bytes + text.length - 8, 8);
  } else if (text.length >= 4) {
    memcpy(&head, text.bytes, 4);
    memcpy(&tail, text.bytes + text.length - 4, 4);
  } else if (text.length > 0) {
    head =
        (unsigned char)(text.bytes[0] | text.bytes[text.length / 2] | text.bytes[text.length - 1]);
  }
  return ((head | tail) & 0x8080808080808080U) == 0;
}

// The offset of the first lone surrogate, or TEXT_NOT_FOUND.
size_t utf8_find_surrogate(Text text);

#endif
