#include "base/text.h"

#include "base/two_way.h"
#include "base/utf8.h"

// UTF-16 spells U+10000 and above with surrogates, which sort below U+E000 to U+FFFF.
static int utf16_rank(unsigned char byte) {
  return byte == 0xEE || byte == 0xEF ? byte + 0x10 : byte;
}

int text_compare(Text left, Text right) {
  size_t shared = left.length < right.length ? left.length : right.length;
  size_t at = 0;
  while (at + 8 <= shared && memcmp(left.bytes + at, right.bytes + at, 8) == 0) at += 8;
  while (at < shared && left.bytes[at] == right.bytes[at]) at++;
  if (at == shared) return (left.length > shared) - (right.length > shared);
  return utf16_rank((unsigned char)left.bytes[at]) - utf16_rank((unsigned char)right.bytes[at]);
}

size_t text_find(Text haystack, Text needle, size_t from) {
  if (from > haystack.length) return TEXT_NOT_FOUND;
#if defined(__linux__) || defined(__EMSCRIPTEN__)
  const char *found =
      memmem(haystack.bytes + from, haystack.length - from, needle.bytes, needle.length);
  return found ? (size_t)(found - haystack.bytes) : TEXT_NOT_FOUND;
#else
  return two_way_find(haystack, needle, from);
#endif
}

size_t text_find_last(Text text, char byte) {
  size_t at = text.length;
  while (at > 0 && text.bytes[at - 1] != byte) at--;
  return at > 0 ? at - 1 : TEXT_NOT_FOUND;
}

Text text_trim(Text text) {
  size_t start = 0;
  size_t end = text.length;
  while (start < end) {
    size_t next = start;
    if (!unicode_is_space(utf8_next(text, &next))) break;
    start = next;
  }
  while (end > start) {
    size_t last = end - 1;
    while (last > start && utf8_is_continuation(text.bytes[last])) last--;
    size_t next = last;
    if (!unicode_is_space(utf8_next(text, &next)) || next < end) break;
    end = last;
  }
  return text_slice(text, start, end);
}
