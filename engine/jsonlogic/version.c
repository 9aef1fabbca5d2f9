#include "jsonlogic/version.h"

static bool is_numeric(Text text) { return skip_digits(text, 0) == text.length; }

static bool has_leading_zero(Text digits) { return digits.length > 1 && digits.bytes[0] == '0'; }

static bool take(Text *text, char byte) {
  if (text->length == 0 || text->bytes[0] != byte) return false;
  *text = text_slice(*text, 1, text->length);
  return true;
}

static Text take_bytes(Text *text, size_t count) {
  Text taken = text_slice(*text, 0, count);
  *text = text_slice(*text, count, text->length);
  return taken;
}

static bool is_identifier_byte(char byte) {
  return is_digit(byte) || is_letter(byte) || byte == '-';
}

static Text take_identifier(Text *text) {
  size_t end = 0;
  while (end < text->length && is_identifier_byte(text->bytes[end])) end++;
  return take_bytes(text, end);
}

static bool take_identifiers(Text *text, bool allows_leading_zero) {
  do {
    Text name = take_identifier(text);
    if (name.length == 0) return false;
    if (!allows_leading_zero && has_leading_zero(name) && is_numeric(name)) return false;
  } while (take(text, '.'));
  return true;
}

bool version_parse(Text text, Version *version) {
  *version = (Version){{TEXT("0"), TEXT("0"), TEXT("0")}, TEXT("")};
  text = text_trim(text);
  if (!take(&text, 'v')) take(&text, 'V');
  for (size_t i = 0; i < VERSION_PATCH; i++) {
    if (i > 0 && !take(&text, '.')) return text.length == 0;
    Text digits = take_bytes(&text, skip_digits(text, 0));
    if (digits.length == 0 || has_leading_zero(digits)) return false;
    version->numbers[i] = digits;
  }
  if (take(&text, '-')) {
    const char *start = text.bytes;
    if (!take_identifiers(&text, false)) return false;
    version->prerelease = text_between(start, text.bytes);
  }
  if (take(&text, '+') && !take_identifiers(&text, true)) return false;
  return text.length == 0;
}

// Numbers go by size and before words, and words by their bytes.
static int compare_identifiers(Text left, Text right) {
  bool is_number = is_numeric(left);
  if (is_number != is_numeric(right)) return is_number ? -1 : 1;
  if (is_number && left.length != right.length) return left.length < right.length ? -1 : 1;
  return text_compare(left, right);
}

static int compare_prereleases(Text left, Text right) {
  if (left.length == 0 || right.length == 0) return (left.length == 0) - (right.length == 0);
  for (;;) {
    int sign = compare_identifiers(take_identifier(&left), take_identifier(&right));
    if (sign != 0) return sign;
    bool left_goes_on = take(&left, '.');
    bool right_goes_on = take(&right, '.');
    if (!left_goes_on || !right_goes_on) return left_goes_on - right_goes_on;
  }
}

int version_compare(const Version *left, const Version *right, size_t parts) {
  for (size_t i = 0; i < parts && i < VERSION_PATCH; i++) {
    int sign = compare_identifiers(left->numbers[i], right->numbers[i]);
    if (sign != 0) return sign;
  }
  return parts == VERSION_WHOLE ? compare_prereleases(left->prerelease, right->prerelease) : 0;
}
