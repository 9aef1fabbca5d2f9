#include "number/parse.h"

static size_t sign_length(Text text) {
  return text.length > 0 && (text.bytes[0] == '-' || text.bytes[0] == '+');
}

bool number_parse(Context *context, Text text, Number *number) {
  Scratch scratch = scratch_begin(context);
  Digits digits;
  if (!digits_parse(context, text, &digits)) return false;
  *number = digits_to_number(context, digits, skip_digits(text, sign_length(text)) == text.length);
  if (number->kind != NUMBER_WIDE) scratch_end(context, &scratch);
  return true;
}

// Converts to decimal digits first, so that a long number is rounded only once.
bool number_parse_radix(Context *context, Text text, unsigned radix, Number *number) {
  spend(context, text.length / 4);
  for (size_t i = 0; i < text.length; i++) {
    if (digit_value(text.bytes[i]) >= radix) return false;
  }
  if (text.length == 0) return false;
  size_t size = 2 * text.length;
  char *end = (char *)allocate(context, size) + size;
  char *start = end;
  for (size_t i = 0; i < text.length && end - start <= DECIMAL_MOST_MAGNITUDE; i++) {
    unsigned carry = digit_value(text.bytes[i]);
    for (char *at = end; at > start || carry > 0; carry /= 10) {
      if (at == start) *--start = '0';
      carry += digit_value(*--at) * radix;
      *at = (char)('0' + carry % 10);
    }
    spend(context, (size_t)(end - start) / 4);
  }
  *number = digits_to_number(context, digits_make(text_between(start, end), 0, false), true);
  return true;
}

static bool parse_prefixed(Context *context, Text text, Number *number) {
  if (text.length < 3 || text.bytes[0] != '0') return false;
  int letter = text.bytes[1] | 0x20;
  unsigned radix = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 0;
  return radix && number_parse_radix(context, text_slice(text, 2, text.length), radix, number);
}

static bool has_digits_around_point(Text text) {
  size_t start = text_starts_with(text, TEXT("-"));
  size_t point = skip_digits(text, start);
  if (point == start) return false;
  return point == text.length || text.bytes[point] != '.' ||
         skip_digits(text, point + 1) > point + 1;
}

bool number_parse_strict(Context *context, Text text, Number *number) {
  bool parsed = parse_prefixed(context, text, number) ||
                (has_digits_around_point(text) && number_parse(context, text, number));
  return parsed && number_is_finite(*number);
}

Number number_coerce(Context *context, Text text) {
  Number number;
  Text trimmed = text_trim(text);
  spend(context, (text.length - trimmed.length) / 2);
  if (trimmed.length == 0) return number_integer(0);
  if (number_parse(context, trimmed, &number) || parse_prefixed(context, trimmed, &number))
    return number;
  if (!text_is(text_slice(trimmed, sign_length(trimmed), trimmed.length), "Infinity")) {
    return number_double(NAN);
  }
  return number_double(trimmed.bytes[0] == '-' ? -INFINITY : INFINITY);
}

size_t number_literal_end(Text text, size_t at) {
  if (at + 1 < text.length && text.bytes[at] == '.' && is_digit(text.bytes[at + 1])) {
    at = skip_digits(text, at + 1);
  }
  if (at + 1 >= text.length || (text.bytes[at] | 0x20) != 'e') return at;
  size_t exponent = at + 1 + is_among(text.bytes[at + 1], "+-");
  size_t end = skip_digits(text, exponent);
  return end > exponent ? end : at;
}
