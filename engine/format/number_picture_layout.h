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

static ALWAYS_INLINE bool is_separated(const PictureSide *side, size_t position) {
  if (position == 0) return false;
  if (side->interval > 0) return position % side->interval == 0;
  return position <= side->most && side->separated[position];
}

typedef struct {
  Text sign, prefix, suffix;
  PictureSide whole, fraction;
  int scale;              // as a power of ten: 2 for percent and 3 for per-mille
  size_t exponent_digits; // the least; 0 without an exponent
  size_t scaling_factor;  // with an exponent, the mantissa's digits left of the point
  // For the shortcut that writes a rounded integer: whether every digit and separator is one byte,
  // the picture is short, and it has no exponent and no grouping in its fraction.
  bool is_plain;
  uint32_t plain_groups; // a bit for each position of the whole part that has a separator
} SubPicture;

enum { PLAIN_DIGITS = 20 };

struct NumberPicture {
  SubPicture positive, negative;
  Text properties[FORMAT_PROPERTY_COUNT];
  uint32_t zero; // the code point of the digit family's first member
  bool unsigned_zero;
};

#endif
