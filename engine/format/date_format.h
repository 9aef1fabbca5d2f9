// Date formats in the two notations of datalogic-rs, which may be mixed: tokens such as yyyy-MM-dd,
// and strftime's %Y-%m-%d. A format compiles to a picture, so it has the pictures' writer and
// reader. A bad one raises `Invalid Arguments`.
#ifndef RULEMATH_FORMAT_DATE_FORMAT_H
#define RULEMATH_FORMAT_DATE_FORMAT_H

#include "format/date.h"

// The result lies in the arena, and may point into the format.
const DatePicture *date_format_compile(Context *context, Text format);

// The first part that other libraries' formats take for a token, such as YYYY, DD or SSS, and that
// is plain text here. Empty if there is none.
Text date_format_stray_token(Text format);

// Returns false if the text does not fit or names no moment. `zone`, in minutes ahead of UTC, is
// for a format that reads none. No clock fills in for a missing year.
bool date_format_read(Context *context, const DatePicture *format, Text text, int zone,
                      int64_t *milliseconds);

#endif
