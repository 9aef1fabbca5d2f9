// XPath 3.1's fn:format-integer, and its inverse. Picture errors carry JSONata's codes.
#ifndef RULEMATH_FORMAT_INTEGER_PICTURE_H
#define RULEMATH_FORMAT_INTEGER_PICTURE_H

#include "number/digits.h"

typedef struct IntegerPicture IntegerPicture;

// The result lies in the arena, and may point into the picture.
const IntegerPicture *integer_picture_compile(Context *context, Text picture);

// Takes a whole value.
Text format_integer(Context *context, const IntegerPicture *picture, Digits whole);

// Returns false if the text does not fit the picture.
bool parse_integer(Context *context, const IntegerPicture *picture, Text text, Number *number);

#endif
