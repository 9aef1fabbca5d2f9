#include "number/amount_quickly.h"

#include "number/parse.h"

// Bytes, so that the digits fit 64 bits.
enum { LONGEST_BODY = 18 };

static ALWAYS_INLINE bool take_first(Text *text, Text wanted) {
  bool found = text_starts_with(*text, wanted);
  if (found) *text = text_slice(*text, wanted.length, text->length);
  return found;
}

static ALWAYS_INLINE bool take_last(Text *text, Text wanted) {
  bool found = text_ends_with(*text, wanted);
  if (found) text->length -= wanted.length;
  return found;
}

static ALWAYS_INLINE void take_currency(Text *text) {
  if (take_first(text, TEXT("$")) || take_first(text, TEXT("€")) || take_first(text, TEXT("£"))) {
    return;
  }
  if (take_last(text, TEXT("€")) && !take_last(text, TEXT(" "))) take_last(text, TEXT("\u00A0"));
}

static ALWAYS_INLINE bool is_spelled(Text separator, char byte) {
  return separator.length == 1 && separator.bytes[0] == byte;
}

// Takes digits that are grouped in threes by `grouping`, or not at all.
static ALWAYS_INLINE bool read_whole(Text whole, char grouping, uint64_t *coefficient) {
  size_t separators = 0;
  for (size_t i = 0; i < whole.length; i++) {
    if (is_digit(whole.bytes[i])) {
      *coefficient = *coefficient * 10 + (uint64_t)(whole.bytes[i] - '0');
    } else if (whole.bytes[i] == grouping && (whole.length - i) % 4 == 0 && *coefficient > 0) {
      separators++;
    } else {
      return false;
    }
  }
  return separators == 0 || (separators == whole.length / 4 && whole.bytes[0] != '0');
}

// Two digits after a point or comma are never a group, so the text has one reading.
bool amount_parse_quickly(const Context *context, Text text, const Separators *given,
                          Number *amount) {
  bool negative = take_first(&text, TEXT("-"));
  take_currency(&text);
  if (text.length < 4 || text.length > LONGEST_BODY) return false;
  Text whole = text_slice(text, 0, text.length - 3);
  const char *end = whole.bytes + whole.length;
  char point = end[0];
  char grouping = point == '.' ? ',' : '.';
  uint64_t coefficient = 0;
  if ((point != '.' && point != ',') || !is_digit(end[1]) || !is_digit(end[2]) ||
      (given->decimal.bytes && !is_spelled(given->decimal, point)) ||
      (given->grouping.bytes && !is_spelled(given->grouping, grouping)) ||
      !read_whole(whole, grouping, &coefficient)) {
    return false;
  }
  int cents = (end[1] - '0') * 10 + (end[2] - '0');
  if (cents > 0) coefficient = coefficient * 100 + (uint64_t)cents;
  return number_from_short(context, coefficient, cents > 0 ? 2 : 0, negative, amount);
}
