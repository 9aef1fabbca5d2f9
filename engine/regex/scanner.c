#include "regex/scanner.h"

#include "base/buffer.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "regex/regex.h"

// What `scan_character` gives for an escape such as \d, having added its members to the set.
#define NOT_ONE_CHARACTER UINT32_MAX

bool scanner_take(Scanner *scanner, const char *expected) {
  Text text = scanner->pattern.text;
  if (!text_starts_with(text_slice(text, scanner->offset, text.length), text_of(expected))) {
    return false;
  }
  scanner->offset += strlen(expected);
  return true;
}

void scanner_fail(const Scanner *scanner, size_t offset, const char *problem) {
  Text text = scanner->pattern.text;
  fail(scanner->context, scanner->pattern.error_code,
       "the regular expression %s has %s (its character %zu)", QUOTED(text), problem,
       utf8_count(text_slice(text, 0, offset)) + 1);
}

bool scan_count(Scanner *scanner, uint32_t *count) {
  size_t start = scanner->offset;
  uint64_t value = 0;
  for (; is_digit(scanner_peek(scanner, 0)); scanner->offset++) {
    value = value * 10 + digit_value(scanner_peek(scanner, 0));
    if (value > INT32_MAX) value = INT32_MAX;
  }
  *count = (uint32_t)value;
  return scanner->offset > start;
}

bool scan_quantifier(Scanner *scanner, uint32_t *least, uint32_t *most) {
  size_t start = scanner->offset;
  int sign = scanner_peek(scanner, 0);
  if (sign == '*' || sign == '+' || sign == '?') {
    scanner->offset++;
    *least = sign == '+';
    *most = sign == '?' ? 1 : UNBOUNDED;
    return true;
  }
  if (scanner_take(scanner, "{") && scan_count(scanner, least)) {
    *most = *least;
    if (scanner_take(scanner, ",") && !scan_count(scanner, most)) *most = UNBOUNDED;
    if (scanner_take(scanner, "}")) return true;
  }
  scanner->offset = start;
  return false;
}

// `prefix` and exactly `size` hexadecimal digits.
static bool scan_hexadecimal(Scanner *scanner, const char *prefix, size_t size, uint32_t *code) {
  size_t start = scanner->offset;
  if (!scanner_take(scanner, prefix)) return false;
  for (*code = 0; size && digit_value(scanner_peek(scanner, 0)) < 16; size--, scanner->offset++) {
    *code = *code * 16 + digit_value(scanner_peek(scanner, 0));
  }
  if (size) scanner->offset = start;
  return size == 0;
}

static bool scan_unicode_escape(Scanner *scanner, uint32_t *code) {
  if (!scan_hexadecimal(scanner, "\\u", 4, code)) return false;
  size_t end = scanner->offset;
  uint32_t low;
  if (unicode_is_high_surrogate(*code) && scan_hexadecimal(scanner, "\\u", 4, &low) &&
      unicode_is_low_surrogate(low)) {
    *code = unicode_join_surrogates(*code, low);
  } else {
    scanner->offset = end;
  }
  return true;
}

static bool fits_name(uint32_t code, bool is_first) {
  if (code == '$' || code == '_') return true;
  if (is_first) return unicode_starts_name(code);
  return unicode_continues_name(code) || code == 0x200C || code == 0x200D;
}

Text scan_name(Scanner *scanner) {
  Buffer name = {.context = scanner->context};
  do {
    size_t start = scanner->offset;
    uint32_t code = 0;
    if (scanner_peek(scanner, 0) != PATTERN_END && !scan_unicode_escape(scanner, &code)) {
      code = utf8_next(scanner->pattern.text, &scanner->offset);
    }
    if (!fits_name(code, name.length == 0)) {
      scanner_fail(scanner, start, "a group name that is not an identifier between < and >");
    }
    buffer_add_code_point(&name, code);
  } while (!scanner_take(scanner, ">"));
  return buffer_finish(&name);
}

// Up to three digits, while the value fits a byte.
static uint32_t scan_octal(Scanner *scanner) {
  uint32_t code = 0;
  for (int i = 0; i < 3 && code < 32 && digit_value(scanner_peek(scanner, 0)) < 8; i++) {
    code = code * 8 + digit_value(scanner_peek(scanner, 0));
    scanner->offset++;
  }
  return code;
}

// After a backslash. Without a fitting letter, the backslash of \c stands for itself.
static uint32_t scan_control(Scanner *scanner, bool in_class) {
  int letter = scanner_peek(scanner, 1);
  if (!is_letter(letter) && !(in_class && (is_digit(letter) || letter == '_'))) return '\\';
  scanner->offset += 2;
  return (uint32_t)letter % 32;
}

static uint32_t scan_character(Scanner *scanner, CharacterSet *set, bool in_class) {
  static const char control_letters[] = "btnvfr"; // from U+0008 on
  size_t start = scanner->offset;
  uint32_t code;
  if (scan_unicode_escape(scanner, &code) || scan_hexadecimal(scanner, "\\x", 2, &code)) {
    return code;
  }
  if (!scanner_take(scanner, "\\")) return utf8_next(scanner->pattern.text, &scanner->offset);
  int letter = scanner_peek(scanner, 0);
  if (letter == PATTERN_END) scanner_fail(scanner, start, "a backslash with nothing after it");
  if (letter == 'k' && scanner->has_names) scanner_fail(scanner, start, "\\k without a <name>");
  if (letter == 'c') return scan_control(scanner, in_class);
  if (digit_value(letter) < 8) return scan_octal(scanner);
  code = utf8_next(scanner->pattern.text, &scanner->offset);
  if (!is_letter(letter)) return code;
  if (strchr("dDsSwW", letter)) {
    set_add_named(scanner->context, set, (char)letter);
    return NOT_ONE_CHARACTER;
  }
  const char *control = strchr(control_letters, letter);
  return control ? '\b' + (uint32_t)(control - control_letters) : code;
}

static void add_range(const Scanner *scanner, CharacterSet *set, uint32_t first, uint32_t last) {
  if (first == NOT_ONE_CHARACTER) return;
  bool any_case = scanner->pattern.flags & REGEX_IGNORE_CASE;
  (any_case ? set_add_any_case : set_add)(scanner->context, set, first, last);
}

static void scan_class_member(Scanner *scanner, CharacterSet *set) {
  size_t start = scanner->offset;
  uint32_t first = scan_character(scanner, set, true);
  int after_dash = scanner_peek(scanner, 1);
  if (after_dash == ']' || after_dash == PATTERN_END || !scanner_take(scanner, "-")) {
    add_range(scanner, set, first, first);
    return;
  }
  uint32_t last = scan_character(scanner, set, true);
  if (first == NOT_ONE_CHARACTER || last == NOT_ONE_CHARACTER) {
    add_range(scanner, set, first, first);
    add_range(scanner, set, '-', '-');
    add_range(scanner, set, last, last);
    return;
  }
  if (first > last) scanner_fail(scanner, start, "a range of characters that runs backwards");
  add_range(scanner, set, first, last);
}

CharacterSet scan_set(Scanner *scanner) {
  Context *context = scanner->context;
  size_t start = scanner->offset;
  CharacterSet set = {0};
  bool inverted = false;
  if (scanner_take(scanner, ".")) {
    inverted = scanner->pattern.flags & REGEX_DOT_ALL; // all but nothing
    if (!inverted) set_add_named(context, &set, '.');
  } else if (scanner_take(scanner, "[")) {
    inverted = scanner_take(scanner, "^");
    while (!scanner_take(scanner, "]")) {
      if (scanner_peek(scanner, 0) == PATTERN_END) {
        scanner_fail(scanner, start, "a [ that is never closed");
      }
      scan_class_member(scanner, &set);
    }
  } else {
    uint32_t code = scan_character(scanner, &set, false);
    add_range(scanner, &set, code, code);
  }
  set_normalize(context, &set);
  set_widen_surrogates(context, &set);
  return inverted ? set_inverse(context, set) : set;
}
