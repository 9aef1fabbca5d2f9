// The scalars of JSON5, as SQLite accepts them. Both text and JSONB spell their scalars this way.
#ifndef RULEMATH_JSON_TOKEN_H
#define RULEMATH_JSON_TOKEN_H

#include "number/parse.h"
#include "json/value.h"

// The length of the escape that `text` starts with, backslash included, or 0 if it is not one.
size_t escape_length(Text text);

// Decodes the escapes in a string's content. Returns false if one is not valid.
bool token_unescape(Context *context, Text content, Text *decoded);

// Reads all of `token` as a number, or as a word for infinity, or for NaN, which gives null.
bool token_number(Context *context, Text token, Value *value);

// Reads a short -digits[.digits] from `at` on, and returns where it stopped, or NULL to leave the
// number to `token_number`. The caller checks that nothing of the number follows.
static ALWAYS_INLINE const char *token_short_number(const Context *context, const char *at,
                                                    const char *end, Value *value) {
  bool negative = at < end && *at == '-';
  const char *first = at += negative;
  uint64_t coefficient = 0;
  for (; at < end && is_digit(*at); at++) coefficient = coefficient * 10 + (uint64_t)(*at - '0');
  if (at == first || (*first == '0' && at - first > 1)) return NULL;
  ptrdiff_t places = 0;
  if (at < end && *at == '.') {
    const char *fraction = ++at;
    for (; at < end && is_digit(*at); at++) coefficient = coefficient * 10 + (uint64_t)(*at - '0');
    if ((places = at - fraction) == 0) return NULL;
  }
  Number number;
  if (at - first > 19 || coefficient > INT64_MAX ||
      !number_from_short(context, coefficient, (int32_t)places, negative, &number)) {
    return NULL;
  }
  *value = value_number(number);
  return at;
}

#endif
