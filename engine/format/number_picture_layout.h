// A compiled number picture: the variables that XPath's analysis of a picture yields.
// number_picture.c fills them in, and number_picture_output.c follows them.
#ifndef RULEMATH_FORMAT_NUMBER_PICTURE_LAYOUT_H
#define RULEMATH_FORMAT_NUMBER_PICTURE_LAYOUT_H

#include "format/number_picture.h"

// The digits on one side of the point. A position counts the digits between it and the point.
typedef struct {
  size_t least, most; // mandatory digits, and those with the optional ones
  bool *separated;    // for each position up to `most`, whether a grouping separator is there
  size_t interval;    // if not 0, separators repeat this far apart without end
} PictureSide;

typedef struct {
  Text sign, prefix, suffix;
  PictureSide whole, fraction;
  int scale;              // as a power of ten: 2 for percent and 3 for per-mille
  size_t exponent_digits; // the least; 0 without an exponent
  size_t scaling_factor;  // with an exponent, the mantissa's digits left of the point
} SubPicture;

struct NumberPicture {
  SubPicture positive, negative;
  Text properties[FORMAT_PROPERTY_COUNT];
  uint32_t zero; // the code point of the digit family's first member
};

#endif
