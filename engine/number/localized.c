#include "number/localized.h"

#include "number/parse.h"

enum { SHORTEST_LAST_GROUP = 3 };

static void check_separator(Context *context, const char *name, Text separator) {
  for (size_t i = 0; i < separator.length; i++) {
    char byte = separator.bytes[i];
    if (is_digit(byte) || byte == '-' || byte == '+' || byte == 'e' || byte == 'E') {
      fail(context, CODE_INVALID_OPTION, "%s cannot be %s, because \"%c\" is part of a number",
           name, QUOTED(separator), byte);
    }
  }
}

void separators_check(Context *context, const Separators *separators) {
  if (separators->decimal.length == 0) {
    fail(context, CODE_INVALID_OPTION, "decimal-separator cannot be empty");
  }
  check_separator(context, "decimal-separator", separators->decimal);
  check_separator(context, "grouping-separator", separators->grouping);
  if (text_equal(separators->decimal, separators->grouping)) {
    fail(context, CODE_INVALID_OPTION,
         "decimal-separator and grouping-separator are both %s; give each its own character",
         QUOTED(separators->decimal));
  }
}

static Text after(Text text, size_t count) { return text_slice(text, count, text.length); }

// Moves the digits at the front of *rest to *out, and returns their count.
static size_t move_digits(Text *rest, char **out) {
  size_t count = 0;
  for (; count < rest->length && is_digit(rest->bytes[count]); count++) {
    *(*out)++ = rest->bytes[count];
  }
  *rest = after(*rest, count);
  return count;
}

// Skips the separator if a digit follows it.
static bool skip_separator(Text *rest, Text separator) {
  bool found = separator.length > 0 && rest->length > separator.length &&
               is_digit(rest->bytes[separator.length]) && text_starts_with(*rest, separator);
  if (found) *rest = after(*rest, separator.length);
  return found;
}

bool number_parse_localized(Context *context, Text text, const Separators *separators,
                            Number *number) {
  spend(context, text.length / 4);
  char *plain = allocate(context, text.length);
  char *out = plain;
  if (text_starts_with(text, TEXT("-"))) *out++ = '-';
  Text rest = after(text, (size_t)(out - plain));
  if (move_digits(&rest, &out) == 0) return false;
  size_t last_group = SHORTEST_LAST_GROUP;
  while (skip_separator(&rest, separators->grouping)) last_group = move_digits(&rest, &out);
  if (last_group < SHORTEST_LAST_GROUP) return false;
  if (skip_separator(&rest, separators->decimal)) {
    *out++ = '.';
  } else if (text_starts_with(rest, TEXT("."))) {
    return false;
  }
  memcpy(out, rest.bytes, rest.length);
  return number_parse_strict(context, text_between(plain, out + rest.length), number);
}
