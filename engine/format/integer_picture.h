// XPath 3.1's fn:format-integer, and its inverse. Picture errors carry JSONata's codes.
//
// A picture is a token that picks a numbering ("#,##0", "w", "I", "a") and perhaps a modifier
// (";o" for ordinals). A value that its numbering cannot spell is written in plain digits.
#ifndef RULEMATH_FORMAT_INTEGER_PICTURE_H
#define RULEMATH_FORMAT_INTEGER_PICTURE_H

#include "format/digit_pattern.h"
#include "format/words.h"

typedef enum { NUMBERING_DIGITS, NUMBERING_WORDS, NUMBERING_ROMAN, NUMBERING_LETTERS } Numbering;

typedef struct IntegerPicture {
  Numbering numbering;
  LetterCase letter_case;
  bool ordinal;
  DigitPattern digits;
} IntegerPicture;

// The result lies in the arena.
const IntegerPicture *integer_picture_compile(Context *context, Text picture);

// The same, but an unknown numbering is plain digits, as XPath requires and JSONata does not allow.
const IntegerPicture *integer_picture_compile_or_digits(Context *context, Text picture);

// Takes a whole value.
Text format_integer(Context *context, const IntegerPicture *picture, Digits whole);

// Returns false if the text does not fit the picture.
bool parse_integer(Context *context, const IntegerPicture *picture, Text text, Number *number);

// The same three in the form that date pictures build on. The token has no modifier, and gives
// false and plain digits if it is unknown.
bool integer_picture_of_token(Context *context, Text token, IntegerPicture *picture);
void integer_write(Buffer *buffer, const IntegerPicture *picture, Digits whole);
bool integer_read(Context *context, const IntegerPicture *picture, Text text, Digits *whole);

#endif
