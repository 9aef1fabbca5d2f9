// ISO 8601's calendar dates, such as 2018-03-23T10:33:36.617+01:00, and SQLite's form of them.
#ifndef RULEMATH_FORMAT_DATE_ISO_H
#define RULEMATH_FORMAT_DATE_ISO_H

#include "base/buffer.h"
#include "format/calendar.h"

void iso_write(Buffer *buffer, const Moment *moment, bool with_fraction);

// All but the year may be left out, a space may stand for the T, and a time without a zone is in
// UTC. Returns false for text of another form. Whether the moment exists is left unchecked.
bool iso_read(Text text, Moment *moment);

#endif
