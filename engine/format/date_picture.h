// A compiled date picture: literal text, and markers such as [MNn,3-3] that each name a component
// of the date, a way to present it and a width. The writer and the reader share it.
#ifndef RULEMATH_FORMAT_DATE_PICTURE_H
#define RULEMATH_FORMAT_DATE_PICTURE_H

#include "format/calendar.h"
#include "format/date.h"
#include "format/integer_picture.h"

#define ANY_WIDTH SIZE_MAX

typedef struct {
  char letter;
  Field field;
  const char *presentation; // by default
  int least, most;
  const char *const *names; // of the values from 1 on, or NULL
} Component;

typedef enum {
  MARKER_LITERAL,
  MARKER_NUMBER,
  MARKER_NAME,
  MARKER_FRACTION,
  MARKER_ZONE
} MarkerKind;

typedef struct {
  MarkerKind kind;
  Text text; // a literal, or what stands between the brackets
  const Component *component;
  IntegerPicture number; // a name uses its letter case
  size_t least_width;
  size_t most_width; // cuts names, fractions and years, and nothing else
  bool zero_is_z;    // whether UTC is written Z
  bool military;     // whether whole hours of a zone are letters
  // From a format of date_format.h. A year is then signed, and has four digits or is near 2000.
  bool is_specifier;
  char lead; // a space that pads one digit, a point that is left out with a fraction of zero, or 0
} Marker;

struct DatePicture {
  Text text;
  const char *gap_code; // of the error for a picture that cannot fix a moment
  Marker *markers;
  size_t count, capacity;
};

// A picture in two steps, for another notation. It starts with no markers, and `text` is what
// errors show.
DatePicture *date_picture_new(Context *context, Text text, const char *gap_code);
void date_picture_add(Context *context, DatePicture *picture, Text markers);

#endif
