#include "base/utf8.h"

bool unicode_is_space(uint32_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  return code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200A) || code == 0x2028 ||
         code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x3000 || code == 0xFEFF;
}

uint32_t utf8_next(Text text, size_t *offset) {
  static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
  uint32_t lead = (unsigned char)text.bytes[(*offset)++];
  if (lead < 0x80) return lead;
  size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC2 || lead > 0xF4 || more > text.length - *offset) return UNICODE_REPLACEMENT;
  uint32_t code = lead & (0x3FU >> more);
  for (size_t i = 0; i < more; i++) {
    char byte = text.bytes[*offset + i];
    if (!utf8_is_continuation(byte)) return UNICODE_REPLACEMENT;
    code = code << 6 | (uint32_t)(byte & 0x3F);
  }
  if (code < smallest[more] || code > UNICODE_LAST) return UNICODE_REPLACEMENT;
  *offset += more;
  return code;
}

size_t utf8_encode(uint32_t code, char out[UTF8_MAX_BYTES]) {
  static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
  size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (size_t i = size - 1; i > 0; i--, code >>= 6) out[i] = (char)(0x80 | (code & 0x3F));
  out[0] = (char)(lead[size] | code);
  return size;
}

size_t utf8_count(Text text) {
  size_t count = 0;
  for (size_t at = 0; at < text.length; at++) count += !utf8_is_continuation(text.bytes[at]);
  return count;
}

size_t utf8_offset(Text text, size_t count) {
  for (size_t at = 0; at < text.length; at++) {
    if (!utf8_is_continuation(text.bytes[at]) && count-- == 0) return at;
  }
  return text.length;
}

size_t utf8_valid_length(Text text) {
  size_t at = 0;
  while (at < text.length) {
    uint64_t word;
    if (text.length - at >= sizeof word) {
      memcpy(&word, text.bytes + at, sizeof word);
      if ((word & 0x8080808080808080U) == 0) {
        at += sizeof word;
        continue;
      }
    }
    if ((unsigned char)text.bytes[at] < 0x80) {
      at++;
      continue;
    }
    size_t next = at;
    if (unicode_is_surrogate(utf8_next(text, &next)) || next == at + 1) break;
    at = next;
  }
  return at;
}

size_t utf8_find_surrogate(Text text) {
  const char *end = text.bytes + text.length;
  for (const char *at = text.bytes; (at = memchr(at, 0xED, (size_t)(end - at))); at++) {
    if (end - at >= 3 && (unsigned char)at[1] >= 0xA0) return (size_t)(at - text.bytes);
  }
  return TEXT_NOT_FOUND;
}
