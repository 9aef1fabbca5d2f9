#include "jsonlogic/units.h"

#include "base/buffer.h"
#include "base/utf8.h"

enum { SURROGATE_BYTES = 3, FIRST_PAIR = 0x10000 };

size_t units_count(Context *context, Text text, Dialect dialect) {
  spend(context, text.length / 8);
  size_t count = utf8_count(text);
  if (dialect != DIALECT_CLASSIC) return count;
  for (size_t i = 0; i < text.length; i++) count += (unsigned char)text.bytes[i] >= 0xF0;
  return count;
}

static Text slice_utf16(Context *context, Text text, size_t start, size_t end) {
  Buffer buffer = {.context = context};
  size_t at = 0;
  for (size_t unit = 0; at < text.length && unit < end; unit++) {
    uint32_t code = utf8_next(text, &at);
    spend(context, 1);
    if (code >= FIRST_PAIR) {
      unit++;
      if (unit == start) code = 0xDC00 + (code & 0x3FF);
      if (unit == end) code = 0xD800 + ((code - FIRST_PAIR) >> 10);
    }
    if (unit >= start) buffer_add_code_point(&buffer, code);
  }
  return buffer_finish(&buffer);
}

Text units_slice(Context *context, Text text, size_t start, size_t end, Dialect dialect) {
  if (start >= end) return TEXT("");
  if (dialect == DIALECT_CLASSIC) return slice_utf16(context, text, start, end);
  size_t first = utf8_offset(text, start);
  size_t last = first + utf8_offset(text_slice(text, first, text.length), end - start);
  spend(context, last / 4);
  return text_slice(text, first, last);
}

Value units_join(Context *context, Value left, Value right) {
  if (LIKELY(left.length < SURROGATE_BYTES || right.length < SURROGATE_BYTES ||
             (unsigned char)right.as.bytes[0] != 0xED)) {
    return value_join(context, left, right);
  }
  size_t before = left.length - SURROGATE_BYTES;
  size_t left_at = before;
  size_t after = 0;
  uint32_t high = utf8_next(string_of(left), &left_at);
  uint32_t low = utf8_next(string_of(right), &after);
  if (!unicode_is_high_surrogate(high) || !unicode_is_low_surrogate(low)) {
    return value_join(context, left, right);
  }
  Buffer buffer = {.context = context};
  spend_bytes(context, (size_t)left.length + right.length);
  buffer_add(&buffer, text_slice(string_of(left), 0, before));
  buffer_add_code_point(&buffer, unicode_join_surrogates(high, low));
  buffer_add(&buffer, text_slice(string_of(right), after, right.length));
  return value_string(buffer_finish(&buffer));
}
