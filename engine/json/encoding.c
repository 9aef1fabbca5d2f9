#include "json/encoding.h"

#include "base/buffer.h"
#include "base/utf8.h"

static Text from_utf16(Context *context, Text blob, bool big_endian, const char *code,
                       const char *name) {
  Buffer buffer = {.context = context};
  for (size_t at = 0; at < blob.length; at += 2) {
    if (blob.length - at < 2)
      fail(context, code, "%s is UTF-16 that ends in half a character", name);
    uint32_t character = utf16_unit(blob, at, big_endian);
    uint32_t next = blob.length - at >= 4 ? utf16_unit(blob, at + 2, big_endian) : 0;
    if (unicode_is_high_surrogate(character) && unicode_is_low_surrogate(next)) {
      character = unicode_join_surrogates(character, next);
      at += 2;
    } else if (unicode_is_surrogate(character)) {
      fail(context, code, "%s is UTF-16 with half of a surrogate pair, at byte %zu", name, at + 1);
    }
    buffer_add_code_point(&buffer, character);
  }
  return buffer_finish(&buffer);
}

// By its byte-order mark, or by the three zero bytes of its first, ASCII, character.
static bool is_utf32(Text blob) {
  if (blob.length < 4) return false;
  uint32_t little = utf16_unit(blob, 2, false) << 16 | utf16_unit(blob, 0, false);
  uint32_t big = utf16_unit(blob, 0, true) << 16 | utf16_unit(blob, 2, true);
  return little == 0xFEFF || big == 0xFEFF || (little != 0 && (little < 0x80 || big < 0x80));
}

// Without a byte-order mark, UTF-16 shows by the zero byte of its first, ASCII, character.
Encoding encoding_of(Context *context, Text blob, const char *code, const char *name) {
  if (is_utf32(blob)) fail(context, code, "%s is UTF-32; save it as UTF-8 or UTF-16", name);
  if (blob.length < 2) return ENCODING_UTF8;
  if (text_starts_with(blob, TEXT("\xFE\xFF")) || blob.bytes[0] == '\0') return ENCODING_UTF16_BIG;
  bool is_little = text_starts_with(blob, TEXT("\xFF\xFE")) || blob.bytes[1] == '\0';
  return is_little ? ENCODING_UTF16_LITTLE : ENCODING_UTF8;
}

Text encoding_decode(Context *context, Text blob, Encoding encoding, const char *code,
                     const char *name) {
  if (encoding == ENCODING_UTF8) return text_copy(context, blob);
  return from_utf16(context, blob, encoding == ENCODING_UTF16_BIG, code, name);
}
