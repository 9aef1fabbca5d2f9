// Any document as strict JSON text, which every SQLite and every other program can read.
#ifndef RULEMATH_JSON_STRICT_H
#define RULEMATH_JSON_STRICT_H

#include "json/document.h"

// Strict text comes back as it is. Any other is written anew, with numbers kept to 34 digits.
// Raises what `document_read` raises.
Text document_as_strict(Context *context, Source source, const char *name);

// Whether all of the text is one number of strict JSON.
bool is_strict_number(Text text);

#endif
