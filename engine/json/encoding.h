// The bytes of a file as text: UTF-8 or UTF-16, with a byte-order mark or without.
#ifndef RULEMATH_JSON_ENCODING_H
#define RULEMATH_JSON_ENCODING_H

#include "base/context.h"

typedef enum { ENCODING_UTF8, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

// Both raise `code` for what they cannot read, and call the blob `name`.
Encoding encoding_of(Context *context, Text blob, const char *code, const char *name);

// A copy in UTF-8, followed by a zero byte. A blob that is UTF-8 already is not checked.
Text encoding_decode(Context *context, Text blob, Encoding encoding, const char *code,
                     const char *name);

static inline uint32_t utf16_unit(Text blob, size_t at, bool big_endian) {
  const unsigned char *bytes = (const unsigned char *)blob.bytes + at;
  return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

static inline Text without_mark(Text text) {
  return text_starts_with(text, TEXT("\uFEFF")) ? text_slice(text, 3, text.length) : text;
}

#endif
