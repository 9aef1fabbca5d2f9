// XPath 3.1's fn:format-number. Errors carry JSONata's codes, D3080 to D3093.
#ifndef RULEMATH_FORMAT_NUMBER_PICTURE_H
#define RULEMATH_FORMAT_NUMBER_PICTURE_H

#include "number/round.h"

// The properties of a decimal format, in the order of `decimal_format_names`.
typedef enum {
  FORMAT_DECIMAL_SEPARATOR,
  FORMAT_GROUPING_SEPARATOR,
  FORMAT_EXPONENT_SEPARATOR,
  FORMAT_INFINITY,
  FORMAT_MINUS_SIGN,
  FORMAT_NAN,
  FORMAT_PERCENT,
  FORMAT_PER_MILLE,
  FORMAT_ZERO_DIGIT,
  FORMAT_DIGIT,
  FORMAT_PATTERN_SEPARATOR,
  FORMAT_PROPERTY_COUNT,
} FormatProperty;

// "decimal-separator" and so on.
extern const char *const decimal_format_names[FORMAT_PROPERTY_COUNT];

// A property whose bytes are NULL has its default, so all zero is the default format.
typedef struct {
  Text properties[FORMAT_PROPERTY_COUNT];
  bool unsigned_zero; // `signed-zero` is false: what rounds to zero is written as zero is
} DecimalFormat;

#define SIGNED_ZERO_NAME "signed-zero"

typedef struct NumberPicture NumberPicture;

// The result lies in the arena, and may point into the picture and the properties. Properties that
// would make a picture ambiguous raise `Invalid Option`.
const NumberPicture *number_picture_compile(Context *context, Text picture,
                                            const DecimalFormat *format);

// By default a negative number keeps its sign even if it rounds to zero, and negative zero has one
// too. Rules pass their numbers through `number_without_zero_sign`.
Text format_number(Context *context, const NumberPicture *picture, Number number,
                   Rounding rounding);
Text format_digits(Context *context, const NumberPicture *picture, Digits digits,
                   Rounding rounding);

#endif
