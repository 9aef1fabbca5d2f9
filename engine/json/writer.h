// Values to JSON text, which is always valid: infinity is 9e999, NaN is null, a lone surrogate is
// escaped and a function is "".
#ifndef RULEMATH_JSON_WRITER_H
#define RULEMATH_JSON_WRITER_H

#include "base/buffer.h"
#include "json/value.h"

// All zero gives compact JSON with members in their own order.
typedef struct {
  bool indents;                                      // by two spaces, as JSON.stringify does
  bool javascript_order;                             // see object_javascript_order
  Number (*adjust)(Context *context, Number number); // applied to each number, or NULL
} WriteStyle;

// The text is in the arena, followed by a zero byte.
Text json_write(Context *context, Value value, WriteStyle style);

// Adds compact JSON to a buffer.
void json_add(Buffer *buffer, Value value);
void json_add_number(Buffer *buffer, Number number);

Excerpt json_excerpt(Context *context, Value value);

// A value as shortened JSON, for a %s in a message. It lasts to the end of the statement.
#define SHOWN(context, value) (json_excerpt(context, value).text)

#endif
