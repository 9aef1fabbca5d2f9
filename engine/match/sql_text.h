// Names and values in SQL text. Whatever they hold, they are written so that they stay one token.
#ifndef RULEMATH_MATCH_SQL_TEXT_H
#define RULEMATH_MATCH_SQL_TEXT_H

#include "base/buffer.h"
#include "json/document.h"

// Takes a name off the front of `rest`: one in any of SQL's quotes, or else all up to the first of
// the characters in `stops`. Gives NULL bytes for an empty name or an open quote.
Text sql_take_name(Context *context, Text *rest, const char *stops);

// In backticks. Unlike double quotes, they never turn an unknown name into a string.
void sql_add_name(Buffer *sql, Text name);

// A zero byte, or one that is not UTF-8, becomes a space.
void sql_add_string(Buffer *sql, Text text);

// A string, or a blob.
void sql_add_source(Buffer *sql, Source source);

// Whether SQLite, in any version and encoding, keeps the text as it is.
bool sql_can_hold(Text text);

#endif
