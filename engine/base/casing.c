#include "base/casing.h"

#include "base/buffer.h"
#include "base/unicode.h"
#include "base/utf8.h"

enum { DOTTED_CAPITAL_I = 0x130, DOT_ABOVE = 0x307, CAPITAL_SIGMA = 0x3A3, FINAL_SIGMA = 0x3C2 };

static bool is_ascii(Text text) {
  unsigned char seen = 0;
  for (size_t i = 0; i < text.length; i++) seen |= (unsigned char)text.bytes[i];
  return seen < 0x80;
}

static void add_ascii(Buffer *buffer, Text text, bool upper) {
  char *out = buffer_extend(buffer, text.length);
  for (size_t i = 0; i < text.length; i++) {
    char c = text.bytes[i];
    out[i] = (char)(!is_letter(c) ? c : upper ? c & ~0x20 : c | 0x20);
  }
}

static void add_upper(Buffer *buffer, Text text) {
  for (size_t at = 0; at < text.length;) {
    uint32_t capitals[UNICODE_MOST_CAPITALS];
    size_t count = unicode_capitals(utf8_next(text, &at), capitals);
    for (size_t i = 0; i < count; i++) buffer_add_code_point(buffer, capitals[i]);
  }
}

static bool letter_follows(Text text, size_t at) {
  CaseKind kind = CASE_IGNORABLE;
  while (kind == CASE_IGNORABLE && at < text.length) kind = unicode_case_kind(utf8_next(text, &at));
  return kind == CASE_CASED;
}

static bool letter_precedes(Text text, size_t at) {
  CaseKind kind = CASE_IGNORABLE;
  while (kind == CASE_IGNORABLE && at > 0) {
    for (at--; at > 0 && utf8_is_continuation(text.bytes[at]);) at--;
    kind = unicode_case_kind(utf8_next(text, &(size_t){at}));
  }
  return kind == CASE_CASED;
}

// A sigma takes its final form at the end of a word, unless it is the whole word.
static void add_lower(Buffer *buffer, Text text) {
  for (size_t at = 0; at < text.length;) {
    size_t start = at;
    uint32_t code = utf8_next(text, &at);
    bool is_final =
        code == CAPITAL_SIGMA && letter_precedes(text, start) && !letter_follows(text, at);
    buffer_add_code_point(buffer, is_final ? FINAL_SIGMA : unicode_lower(code));
    if (code == DOTTED_CAPITAL_I) buffer_add_code_point(buffer, DOT_ABOVE);
  }
}

static Text map_case(Context *context, Text text, bool upper) {
  Buffer buffer = {.context = context};
  spend_bytes(context, text.length);
  if (is_ascii(text)) {
    add_ascii(&buffer, text, upper);
  } else {
    spend(context, text.length);
    (upper ? add_upper : add_lower)(&buffer, text);
  }
  return buffer_finish(&buffer);
}

Text text_to_upper(Context *context, Text text) { return map_case(context, text, true); }
Text text_to_lower(Context *context, Text text) { return map_case(context, text, false); }
