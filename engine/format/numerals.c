#include "format/numerals.h"

#include "format/radix.h"

enum { ALPHABET = 26 };

// `most` is how often a reader takes a symbol in a row: clock faces have IIII. After a symbol,
// reading goes on `skip` rows further down, which keeps out such forms as IXI.
static const struct {
  const char *symbol;
  int64_t value, most;
  size_t skip;
} roman[] = {
    {"m", 1000, INT64_MAX, 0},
    {"cm", 900, 1, 3},
    {"d", 500, 1, 1},
    {"cd", 400, 1, 1},
    {"c", 100, 4, 0},
    {"xc", 90, 1, 3},
    {"l", 50, 1, 1},
    {"xl", 40, 1, 1},
    {"x", 10, 4, 0},
    {"ix", 9, 1, 3},
    {"v", 5, 1, 1},
    {"iv", 4, 1, 1},
    {"i", 1, 4, 0},
};

static bool is_all_letters(Text text, LetterCase letter_case) {
  for (size_t i = 0; i < text.length; i++) {
    char c = text.bytes[i];
    if (!is_letter(c) || (c < 'a') != (letter_case == CASE_UPPER)) return false;
  }
  return true;
}

bool roman_write(Buffer *buffer, Digits whole, LetterCase letter_case) {
  if (!roman_can_spell(whole)) return false;
  int64_t value = 0;
  whole.negative = false;
  digits_to_integer(whole, &value);
  spend(buffer->context, COUNT_OF(roman) + (size_t)value / 1000);
  for (size_t i = 0; i < COUNT_OF(roman); i++) {
    for (; value >= roman[i].value; value -= roman[i].value) {
      word_write(buffer, text_of(roman[i].symbol), letter_case);
    }
  }
  return true;
}

bool roman_read(Context *context, Text text, LetterCase letter_case, Digits *whole) {
  spend(context, COUNT_OF(roman) + text.length);
  if (!is_all_letters(text, letter_case)) return false;
  int64_t value = 0;
  for (size_t i = 0; i < COUNT_OF(roman); i++) {
    Text symbol = text_of(roman[i].symbol);
    int64_t times = 0;
    for (; times < roman[i].most && starts_with_any_case(text, symbol); times++) {
      text = text_slice(text, symbol.length, text.length);
    }
    value += times * roman[i].value;
    if (times) i += roman[i].skip;
  }
  *whole = digits_of(number_integer(value), NEW(context, DigitStore));
  return text.length == 0;
}

bool letters_write(Buffer *buffer, Digits whole, LetterCase letter_case) {
  Places places = radix_places(buffer->context, whole, ALPHABET);
  if (places.count == 0) return false;
  // The sequence has no zero, so a place that would hold one borrows 26 from the next.
  int borrow = 0;
  for (size_t i = 0; i < places.count; i++) {
    int value = places.values[i] - borrow;
    borrow = value <= 0;
    places.values[i] = (uint8_t)(value + borrow * ALPHABET);
  }
  int before_first = (letter_case == CASE_UPPER ? 'A' : 'a') - 1;
  for (size_t i = places.count - (size_t)borrow; i--;) {
    buffer_add_byte(buffer, (char)(before_first + places.values[i]));
  }
  return true;
}

bool letters_read(Context *context, Text text, LetterCase letter_case, Digits *whole) {
  spend(context, text.length);
  if (text.length == 0 || !is_all_letters(text, letter_case)) return false;
  // Decimal digits grow leftward from the end. A letter is worth less than two of them.
  char *end = (char *)allocate(context, text.length * 2) + text.length * 2;
  char *start = end;
  for (size_t i = 0; i < text.length; i++) {
    int carry = (text.bytes[i] | 0x20) - 'a' + 1;
    spend(context, (size_t)(end - start));
    for (char *digit = end; digit > start; carry /= 10) {
      digit--;
      carry += (*digit - '0') * ALPHABET;
      *digit = (char)('0' + carry % 10);
    }
    for (; carry; carry /= 10) *--start = (char)('0' + carry % 10);
  }
  *whole = digits_make(text_between(start, end), 0, false);
  return true;
}
