#include "json/token.h"

#include "base/utf8.h"
#include "number/arithmetic.h"

// Reads `count` hexadecimal digits after the first two bytes.
static bool escape_code(Text text, size_t count, uint32_t *code) {
  if (text.length < 2 + count) return false;
  *code = 0;
  for (size_t i = 2; i < 2 + count; i++) {
    if (digit_value(text.bytes[i]) >= 16) return false;
    *code = *code * 16 + digit_value(text.bytes[i]);
  }
  return true;
}

size_t escape_length(Text text) {
  uint32_t code;
  if (text.length < 2) return 0;
  Text after = text_slice(text, 1, text.length);
  switch (text.bytes[1]) {
  case 'u': return escape_code(text, 4, &code) ? 6 : 0;
  case 'x': return escape_code(text, 2, &code) ? 4 : 0;
  case '0': return text.length > 2 && is_digit(text.bytes[2]) ? 0 : 2;
  case '\r': return text_starts_with(after, TEXT("\r\n")) ? 3 : 2;
  case '\xE2':
    return text_starts_with(after, TEXT("\u2028")) || text_starts_with(after, TEXT("\u2029")) ? 4
                                                                                              : 0;
  default: return text.bytes[1] && strchr("\"'\\/bfnrtv\n", text.bytes[1]) ? 2 : 0;
  }
}

// Decodes the valid escape that `text` starts with. A surrogate pair lengthens it.
static size_t decode_escape(Text text, size_t *length, char *out) {
  static const char letters[] = "bfnrtv0\"'\\/";
  static const char meanings[] = "\b\f\n\r\t\v\0\"'\\/";
  char kind = text.bytes[1];
  if (kind != 'u' && kind != 'x') {
    const char *letter = strchr(letters, kind);
    if (letter) *out = meanings[letter - letters];
    return letter != NULL; // the others continue a line
  }
  uint32_t code = 0;
  uint32_t low = 0;
  escape_code(text, *length - 2, &code);
  Text next = text_slice(text, *length, text.length);
  if (unicode_is_high_surrogate(code) && text_starts_with(next, TEXT("\\u")) &&
      escape_code(next, 4, &low) && unicode_is_low_surrogate(low)) {
    code = unicode_join_surrogates(code, low);
    *length += 6;
  }
  return utf8_encode(code, out);
}

bool token_unescape(Context *context, Text content, Text *decoded) {
  char *start = allocate(context, content.length);
  char *out = start;
  for (size_t at = 0; at < content.length;) {
    if (content.bytes[at] != '\\') {
      *out++ = content.bytes[at++];
      continue;
    }
    Text rest = text_slice(content, at, content.length);
    size_t length = escape_length(rest);
    if (length == 0) return false;
    out += decode_escape(rest, &length, out);
    at += length;
  }
  *decoded = text_between(start, out);
  return true;
}

static bool is_word(Text token, const char *lower_case) {
  if (token.length != strlen(lower_case)) return false;
  for (size_t i = 0; i < token.length; i++) {
    if ((token.bytes[i] | 0x20) != lower_case[i]) return false;
  }
  return true;
}

bool token_number(Context *context, Text token, Value *value) {
  if (is_word(token, "nan") || is_word(token, "qnan") || is_word(token, "snan")) {
    *value = value_null();
    return true;
  }
  bool negative = text_starts_with(token, TEXT("-"));
  Text size = text_slice(token, negative || text_starts_with(token, TEXT("+")), token.length);
  bool starts_with_zero = size.length > 1 && size.bytes[0] == '0';
  Number number;
  if (is_word(size, "inf") || is_word(size, "infinity")) {
    number = number_double(negative ? -INFINITY : INFINITY);
  } else if (starts_with_zero && (size.bytes[1] | 0x20) == 'x') {
    if (!number_parse_radix(context, text_slice(size, 2, size.length), 16, &number)) return false;
    if (negative) number = number_negate(context, number);
  } else if ((starts_with_zero && is_digit(size.bytes[1])) ||
             !number_parse(context, token, &number)) {
    return false;
  }
  *value = value_number(number);
  return true;
}
