#include "format/integer_picture.h"

#include "format/numerals.h"

static const struct {
  const char *token;
  Numbering numbering;
  LetterCase letter_case;
} named_tokens[] = {
    {"w", NUMBERING_WORDS, CASE_LOWER},   {"W", NUMBERING_WORDS, CASE_UPPER},
    {"Ww", NUMBERING_WORDS, CASE_TITLE},  {"i", NUMBERING_ROMAN, CASE_LOWER},
    {"I", NUMBERING_ROMAN, CASE_UPPER},   {"a", NUMBERING_LETTERS, CASE_LOWER},
    {"A", NUMBERING_LETTERS, CASE_UPPER},
};

static const char *const ordinal_suffixes[] = {"th", "st", "nd", "rd"};

bool integer_picture_of_token(Context *context, Text token, IntegerPicture *picture) {
  *picture = (IntegerPicture){.numbering = NUMBERING_DIGITS, .digits = PLAIN_DIGITS};
  if (digit_pattern_compile(context, token, false, &picture->digits)) return true;
  for (size_t i = 0; i < COUNT_OF(named_tokens); i++) {
    if (!text_is(token, named_tokens[i].token)) continue;
    picture->numbering = named_tokens[i].numbering;
    picture->letter_case = named_tokens[i].letter_case;
    return true;
  }
  return false;
}

static IntegerPicture read_token(Context *context, Text token, bool falls_back) {
  IntegerPicture picture;
  if (integer_picture_of_token(context, token, &picture)) return picture;
  if (falls_back && token.length > 0) return picture;
  fail(context, "D3130",
       "%s names no numbering: use a pattern with a digit, such as #,##0, or one of w, W, Ww, i, "
       "I, a and A",
       QUOTED(token));
}

// The grammar is ([co](\(.+\))?)?[at]?. In English only the "o" changes anything.
static bool is_modifier(Text text) {
  if (text_ends_with(text, TEXT("a")) || text_ends_with(text, TEXT("t"))) text.length--;
  if (text.length == 0) return true;
  if (text.bytes[0] != 'c' && text.bytes[0] != 'o') return false;
  return text.length == 1 ||
         (text.length > 3 && text.bytes[1] == '(' && text_ends_with(text, TEXT(")")));
}

static const IntegerPicture *compile(Context *context, Text picture, bool falls_back) {
  Text token = picture;
  Text modifier = TEXT("");
  size_t semicolon = text_find_last(picture, ';');
  if (semicolon != TEXT_NOT_FOUND) {
    token = text_slice(picture, 0, semicolon);
    modifier = text_slice(picture, token.length + 1, picture.length);
  }
  if (!is_modifier(modifier)) {
    fail(context, "D3130",
         "the picture %s has the modifier %s after its last semicolon: use o for ordinals or c "
         "for cardinals",
         QUOTED(picture), QUOTED(modifier));
  }
  IntegerPicture *compiled = NEW(context, IntegerPicture);
  *compiled = read_token(context, token, falls_back);
  compiled->ordinal = text_starts_with(modifier, TEXT("o"));
  return compiled;
}

const IntegerPicture *integer_picture_compile(Context *context, Text picture) {
  return compile(context, picture, false);
}

const IntegerPicture *integer_picture_compile_or_digits(Context *context, Text picture) {
  return compile(context, picture, true);
}

void integer_write(Buffer *buffer, const IntegerPicture *picture, Digits whole) {
  LetterCase letter_case = picture->letter_case;
  if (whole.negative && whole.text.length) buffer_add_byte(buffer, '-');
  if (picture->numbering == NUMBERING_WORDS) {
    words_write(buffer, whole, letter_case, picture->ordinal);
    return;
  }
  if (picture->numbering == NUMBERING_ROMAN && roman_write(buffer, whole, letter_case)) return;
  if (picture->numbering == NUMBERING_LETTERS && letters_write(buffer, whole, letter_case)) return;
  digit_pattern_write(buffer, &picture->digits, whole);
  if (picture->ordinal) {
    int last = digits_at(whole, 0);
    buffer_add(buffer, text_of(ordinal_suffixes[last > 3 || digits_at(whole, 1) == 1 ? 0 : last]));
  }
}

Text format_integer(Context *context, const IntegerPicture *picture, Digits whole) {
  Buffer buffer = {.context = context};
  integer_write(&buffer, picture, whole);
  return buffer_finish(&buffer);
}

static bool drop_ordinal_suffix(Text *text) {
  if (text->length < 2) return false;
  text->length -= 2;
  for (size_t i = 0; i < COUNT_OF(ordinal_suffixes); i++) {
    Text suffix = {text->bytes + text->length, 2};
    if (starts_with_any_case(suffix, text_of(ordinal_suffixes[i]))) return true;
  }
  return false;
}

static bool read_unsigned(Context *context, const IntegerPicture *picture, Text text,
                          Digits *whole) {
  Numbering numbering = picture->numbering;
  LetterCase letter_case = picture->letter_case;
  if (numbering == NUMBERING_WORDS) return words_read(context, text, whole);
  if (numbering == NUMBERING_ROMAN && roman_read(context, text, letter_case, whole)) return true;
  if (numbering == NUMBERING_LETTERS && letters_read(context, text, letter_case, whole)) {
    return true;
  }
  if (picture->ordinal && !drop_ordinal_suffix(&text)) return false;
  if (!digit_pattern_read(context, &picture->digits, text, whole)) return false;
  // Digits stand in for another numbering only where it has no spelling.
  if (numbering == NUMBERING_ROMAN) return !roman_can_spell(*whole);
  return numbering == NUMBERING_DIGITS || whole->text.length == 0;
}

bool integer_read(Context *context, const IntegerPicture *picture, Text text, Digits *whole) {
  bool negative = text.length > 1 && text.bytes[0] == '-';
  if (!read_unsigned(context, picture, text_slice(text, negative, text.length), whole)) {
    return false;
  }
  whole->negative = negative && whole->text.length;
  return true;
}

bool parse_integer(Context *context, const IntegerPicture *picture, Text text, Number *number) {
  Digits whole;
  if (!integer_read(context, picture, text, &whole)) return false;
  *number = digits_to_number(context, whole, true);
  return true;
}
