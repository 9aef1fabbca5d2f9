#include "number/localized.h"

#include "number/grouping.h"
#include "number/parse.h"

static void check_separator(Context *context, const char *name, Text separator) {
  if (!separator.bytes) return;
  spend(context, separator.length / 4);
  for (size_t i = 0; i < separator.length; i++) {
    char byte = separator.bytes[i];
    if (is_digit(byte) || byte == '-' || byte == '+' || byte == 'e' || byte == 'E') {
      fail(context, CODE_INVALID_OPTION, "%s cannot be %s, because \"%c\" is part of a number",
           name, QUOTED(separator), byte);
    }
  }
}

void separators_check(Context *context, const Separators *separators) {
  if (separators->decimal.bytes && separators->decimal.length == 0) {
    fail(context, CODE_INVALID_OPTION, "decimal-separator cannot be empty");
  }
  check_separator(context, "decimal-separator", separators->decimal);
  check_separator(context, "grouping-separator", separators->grouping);
  if (separators->decimal.bytes && text_equal(separators->decimal, separators->grouping)) {
    fail(context, CODE_INVALID_OPTION,
         "decimal-separator and grouping-separator are both %s; give each its own character",
         QUOTED(separators->decimal));
  }
}

static Text after(Text text, size_t count) { return text_slice(text, count, text.length); }

// Moves the digits at the front of *rest to *out, and returns them.
static Text move_digits(Text *rest, char **out) {
  Text digits = text_slice(*rest, 0, skip_digits(*rest, 0));
  *out = (char *)memcpy(*out, digits.bytes, digits.length) + digits.length;
  *rest = after(*rest, digits.length);
  return digits;
}

// The length of the separator at the front of the text, or 0.
static size_t separator_length(Text text, Text separator) {
  if (text_starts_with(text, separator)) return separator.length;
  if (!text_is(separator, " ")) return 0;
  return text_starts_with(text, TEXT("\u00A0"))   ? 2
         : text_starts_with(text, TEXT("\u202F")) ? 3
                                                  : 0;
}

// Skips the separator if a digit follows it.
static bool skip_grouping(Text *rest, Text separator) {
  size_t length = separator_length(*rest, separator);
  bool found = length > 0 && length < rest->length && is_digit(rest->bytes[length]);
  if (found) *rest = after(*rest, length);
  return found;
}

bool number_parse_localized(Context *context, Text text, const Separators *separators,
                            Number *number) {
  spend(context, text.length / 4);
  char *plain = allocate(context, text.length);
  char *out = plain;
  if (text.length > 0 && is_among(text.bytes[0], "+-")) *out++ = text.bytes[0];
  Text rest = after(text, (size_t)(out - plain));
  Groups groups = {0};
  do {
    groups_add(&groups, move_digits(&rest, &out));
  } while (skip_grouping(&rest, separators->grouping));
  if (!groups_are_valid(&groups)) return false;
  size_t point = separator_length(rest, separators->decimal);
  if (point > 0) {
    *out++ = '.';
    rest = after(rest, point);
  } else if (text_starts_with(rest, TEXT("."))) {
    return false;
  }
  memcpy(out, rest.bytes, rest.length);
  Text spelled = text_between(plain, out + rest.length);
  if (number_parse(context, spelled, number)) return number_is_finite(*number);
  return number_parse_strict(context, spelled, number);
}
