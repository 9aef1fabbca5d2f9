// Matches text against a date picture. Each marker takes the longest text that spells a value in
// its range and lets the rest of the picture match.
#ifndef RULEMATH_FORMAT_DATE_FIELDS_H
#define RULEMATH_FORMAT_DATE_FIELDS_H

#include "format/date_picture.h"

// Sets the fields that the picture names. Returns false if the text does not fit.
bool date_fields_read(Context *context, const DatePicture *picture, Text text, Moment *moment);

#endif
