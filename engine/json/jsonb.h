// Reads SQLite's binary JSON in place, on any host version.
//
// An element is a header and a payload. The low four bits of the header's first byte are the
// type. The high four are the payload's size up to 11, or else say that the size follows in 1, 2,
// 4 or 8 big-endian bytes. Scalars hold their text; containers hold elements, an object's being
// key and value in turn.
//
// Every size is checked against its container before use. Elements that the shape does not want
// are stepped over without being entered, as SQLite does.
#ifndef RULEMATH_JSON_JSONB_H
#define RULEMATH_JSON_JSONB_H

#include "json/shape.h"
#include "json/value.h"

// Whether the blob starts with a header of a known type that spans exactly all of it.
bool jsonb_spans(Text blob);

// A longer JSON text cannot start with a header that spans it.
enum { LONGEST_AMBIGUOUS_BLOB = 8 };

// Whether the blob spans, and either cannot be text or is just what SQLite's jsonb() writes.
bool jsonb_is_surely(Text blob);

Value jsonb_read(Context *context, Text blob, const Shape *shape, const char *name);

#endif
