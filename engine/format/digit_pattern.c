#include "format/digit_pattern.h"

#include "base/unicode.h"
#include "base/utf8.h"

static bool holds_digit(Text token) {
  for (size_t at = 0; at < token.length;) {
    if (unicode_digit_value(utf8_next(token, &at)) >= 0) return true;
  }
  return false;
}

// Takes one character off the least significant end of the token.
static uint32_t take_character(Text *rest, bool mirrored) {
  size_t start = 0;
  if (!mirrored) {
    start = rest->length - 1;
    while (start > 0 && utf8_is_continuation(rest->bytes[start])) start--;
  }
  size_t end = start;
  uint32_t code = utf8_next(*rest, &end);
  *rest = mirrored ? text_slice(*rest, end, rest->length) : text_slice(*rest, 0, start);
  return code;
}

static _Noreturn void refuse(Context *context, Text token, const char *reason) {
  fail(context, "D3130", "the digit pattern %s %s", QUOTED(token), reason);
}

static void add_mandatory_sign(Context *context, Text token, DigitPattern *pattern, uint32_t zero) {
  if (pattern->mandatory && zero != pattern->zero) {
    fail(context, "D3131", "the digit pattern %s mixes digits of different families",
         QUOTED(token));
  }
  if (pattern->signs > pattern->mandatory) refuse(context, token, "has a # where a digit must be");
  pattern->zero = zero;
  pattern->mandatory++;
  pattern->signs++;
}

// Grouping is regular if one separator stands at each multiple of one interval, and nowhere else.
static size_t regular_interval(const uint32_t *separators, size_t signs) {
  size_t interval = 1;
  while (separators[interval] == NO_SEPARATOR) interval++;
  for (size_t position = interval; position < signs; position++) {
    if (separators[position] != (position % interval ? NO_SEPARATOR : separators[interval])) {
      return 0;
    }
  }
  return interval;
}

bool digit_pattern_compile(Context *context, Text token, bool mirrored, DigitPattern *pattern) {
  spend(context, token.length);
  if (!holds_digit(token)) return false;
  *pattern = (DigitPattern){0};
  uint32_t *separators = NEW_ARRAY(context, uint32_t, token.length + 1);
  for (size_t i = 0; i <= token.length; i++) separators[i] = NO_SEPARATOR;
  for (Text rest = token; rest.length;) {
    uint32_t code = take_character(&rest, mirrored);
    int value = unicode_digit_value(code);
    if (value >= 0) {
      add_mandatory_sign(context, token, pattern, code - (uint32_t)value);
    } else if (code == '#') {
      pattern->signs++;
    } else if (unicode_is_alphanumeric(code)) {
      refuse(context, token, "has a letter or numeral where only a digit, # or separator may be");
    } else if (pattern->signs == 0 || rest.length == 0) {
      refuse(context, token, "starts or ends with a separator");
    } else if (separators[pattern->signs] != NO_SEPARATOR) {
      refuse(context, token, "has two separators in a row");
    } else {
      separators[pattern->signs] = code;
      pattern->separators = separators;
    }
  }
  if (pattern->separators) pattern->interval = regular_interval(separators, pattern->signs);
  return true;
}

uint32_t digit_pattern_separator(const DigitPattern *pattern, size_t position) {
  if (!pattern->separators || position == 0) return NO_SEPARATOR;
  if (pattern->interval) {
    return position % pattern->interval ? NO_SEPARATOR : pattern->separators[pattern->interval];
  }
  return position < pattern->signs ? pattern->separators[position] : NO_SEPARATOR;
}

int digit_pattern_value(const DigitPattern *pattern, uint32_t code) {
  if (code - pattern->zero < 10) return (int)(code - pattern->zero);
  return is_digit((int)code) ? (int)code - '0' : -1;
}

void digit_pattern_write(Buffer *buffer, const DigitPattern *pattern, Digits whole) {
  size_t position = whole.text.length ? (size_t)digits_magnitude(whole) : 0;
  if (position < pattern->mandatory) position = pattern->mandatory;
  spend(buffer->context, position);
  while (position--) {
    buffer_add_code_point(buffer, pattern->zero + (uint32_t)digits_at(whole, (int64_t)position));
    uint32_t separator = digit_pattern_separator(pattern, position);
    if (separator != NO_SEPARATOR) buffer_add_code_point(buffer, separator);
  }
}

static bool is_grouped_rightly(const DigitPattern *pattern, Text text, size_t digit_count) {
  size_t at = 0;
  for (size_t position = digit_count; position--;) {
    if (digit_pattern_value(pattern, utf8_next(text, &at)) < 0) return false;
    uint32_t separator = digit_pattern_separator(pattern, position);
    if (separator != NO_SEPARATOR && utf8_next(text, &at) != separator) return false;
  }
  return at == text.length;
}

bool digit_pattern_read(Context *context, const DigitPattern *pattern, Text text, Digits *whole) {
  spend(context, text.length);
  char *digits = allocate(context, text.length);
  size_t count = 0;
  bool grouped = false;
  for (size_t at = 0; at < text.length;) {
    int value = digit_pattern_value(pattern, utf8_next(text, &at));
    if (value >= 0) digits[count++] = (char)('0' + value);
    grouped |= value < 0;
  }
  if (count == 0 || (grouped && !is_grouped_rightly(pattern, text, count))) return false;
  *whole = digits_make((Text){digits, count}, 0, false);
  return true;
}
