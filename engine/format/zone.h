// Time zones, as minutes ahead of UTC, to and from text.
#ifndef RULEMATH_FORMAT_ZONE_H
#define RULEMATH_FORMAT_ZONE_H

#include "format/date_picture.h"

// Reads all of `text`: Z, or a sign and h, hh, hmm, hhmm, h:mm or hh:mm. A marker, which may be
// NULL, adds its own digits, separator, letters and GMT. Without one the sign may be left out.
bool zone_read(const Marker *marker, Text text, int *zone);

void zone_write(Buffer *buffer, const Marker *marker, int zone);

#endif
