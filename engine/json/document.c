#include "json/document.h"

#include "base/buffer.h"
#include "base/utf8.h"
#include "json/jsonb.h"
#include "json/reader.h"

enum { READING_STEPS_PER_BYTE = 4, LONGEST_AMBIGUOUS_BLOB = 8 };

static uint32_t utf16_unit(Text blob, size_t at, bool big_endian) {
  const unsigned char *bytes = (const unsigned char *)blob.bytes + at;
  return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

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
static Text decode_blob(Context *context, Text blob, const char *code, const char *name) {
  if (is_utf32(blob)) fail(context, code, "%s is UTF-32; save it as UTF-8 or UTF-16", name);
  if (blob.length >= 2) {
    bool big_endian = text_starts_with(blob, TEXT("\xFE\xFF")) || blob.bytes[0] == '\0';
    if (big_endian || text_starts_with(blob, TEXT("\xFF\xFE")) || blob.bytes[1] == '\0') {
      return from_utf16(context, blob, big_endian, code, name);
    }
  }
  return text_copy(context, blob);
}

static Text without_mark(Text text) {
  return text_starts_with(text, TEXT("\uFEFF")) ? text_slice(text, 3, text.length) : text;
}

Text source_text(Context *context, Source source, const char *name) {
  Text text = source.content;
  text = without_mark(source.is_blob ? decode_blob(context, text, CODE_INVALID_ARGUMENTS, name)
                                     : text);
  size_t valid = utf8_valid_length(text);
  if (valid < text.length) {
    fail(context, CODE_INVALID_ARGUMENTS,
         "%s is not UTF-8: it has the byte 0x%02X, at position %zu", name,
         (unsigned char)text.bytes[valid], utf8_count(text_slice(text, 0, valid)) + 1);
  }
  return text;
}

static void read_as_jsonb(Context *context, void *blob) {
  jsonb_read(context, *(Text *)blob, &shape_whole, "it");
}

// A short text such as [1,23] can pass for a JSONB header. As in SQLite, valid JSONB wins.
static bool is_jsonb(Context *context, Text blob) {
  if (!jsonb_spans(blob)) return false;
  if (blob.length > LONGEST_AMBIGUOUS_BLOB || attempt(context, read_as_jsonb, &blob)) return true;
  if (context->error.failure != FAILURE_ERROR) fail_again(context);
  return false;
}

// Whether the first byte is a JSONB header for a container whose size follows. No JSON text
// starts that way.
static bool has_container_header(Text blob) {
  unsigned first = blob.length ? (unsigned char)blob.bytes[0] : 0;
  return first >= 0xC0 && ((first & 15) == 11 || (first & 15) == 12);
}

static NEVER_INLINE Value read_file(Context *context, Text blob, const Shape *shape,
                                    const char *name) {
  if (has_container_header(blob)) {
    fail(context, CODE_MALFORMED_JSON, "%s is JSONB whose header does not match its %zu bytes",
         name, blob.length);
  }
  return json_read(context, without_mark(decode_blob(context, blob, CODE_MALFORMED_JSON, name)),
                   shape, name);
}

// Reading is linear and does not count against max_steps, but it still takes steps, from an
// allowance of its own, so that an interrupt gets through.
Value document_read_parts(Context *context, Text content, bool is_blob, const Shape *shape,
                          const char *name) {
  int64_t steps = steps_left(context);
  set_steps_left(context, DEFAULT_MAX_STEPS + (int64_t)content.length * READING_STEPS_PER_BYTE);
  Value value;
  if (!is_blob) {
    value = json_read(context, content, shape, name);
  } else if (is_jsonb(context, content)) {
    value = jsonb_read(context, content, shape, name);
  } else {
    value = read_file(context, content, shape, name);
  }
  set_steps_left(context, steps);
  return value;
}
