#include "base/casing.h"

#include <stdlib.h>
#include <unicase.h>

#include "base/buffer.h"
#include "base/utf8.h"

// No character's mapping is more than three times its size, so the library never allocates.
enum { MOST_GROWTH = 3 };

static bool is_ascii(Text text) {
  unsigned char seen = 0;
  for (size_t i = 0; i < text.length; i++) seen |= (unsigned char)text.bytes[i];
  return seen < 0x80;
}

static void add_mapped(Buffer *buffer, Text text, bool upper) {
  spend_bytes(buffer->context, text.length);
  if (is_ascii(text)) {
    char *out = buffer_extend(buffer, text.length);
    for (size_t i = 0; i < text.length; i++) {
      char c = text.bytes[i];
      out[i] = (char)(!is_letter(c) ? c : upper ? c & ~0x20 : c | 0x20);
    }
    return;
  }
  spend(buffer->context, text.length);
  size_t room = text.length * MOST_GROWTH + UTF8_MAX_BYTES;
  size_t length = room;
  uint8_t *out = (uint8_t *)buffer_extend(buffer, room);
  uint8_t *mapped = (upper ? u8_toupper : u8_tolower)((const uint8_t *)text.bytes, text.length,
                                                      NULL, NULL, out, &length);
  if (mapped != out) {
    free(mapped);
    fail_fatally(buffer->context, FAILURE_MEMORY);
  }
  buffer->length -= room - length;
}

// The library would replace lone surrogates, so they are carried around it.
static Text map_case(Context *context, Text text, bool upper) {
  Buffer buffer = {.context = context};
  for (size_t at; (at = utf8_find_surrogate(text)) != TEXT_NOT_FOUND;) {
    add_mapped(&buffer, text_slice(text, 0, at), upper);
    buffer_add(&buffer, text_slice(text, at, at + 3));
    text = text_slice(text, at + 3, text.length);
  }
  add_mapped(&buffer, text, upper);
  return buffer_finish(&buffer);
}

Text text_to_upper(Context *context, Text text) { return map_case(context, text, true); }
Text text_to_lower(Context *context, Text text) { return map_case(context, text, false); }
