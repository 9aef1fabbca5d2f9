// The form of ISO 8601 that JSONata takes and gives: 2018-03-23T10:33:36.617+01:00.
#ifndef RULEMATH_FORMAT_DATE_ISO_H
#define RULEMATH_FORMAT_DATE_ISO_H

#include "base/buffer.h"
#include "format/calendar.h"

void iso_write(Buffer *buffer, const Moment *moment);

// All but the year may be left out, and a time without a zone is in UTC. Text of another form is
// the error D3110. Returns false for a zone out of range; the other fields are left unchecked.
bool iso_read(Context *context, Text text, Moment *moment);

#endif
