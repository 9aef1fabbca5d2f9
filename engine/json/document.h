// Documents as people have them: text, JSONB, or the bytes of a file in UTF-8 or UTF-16.
#ifndef RULEMATH_JSON_DOCUMENT_H
#define RULEMATH_JSON_DOCUMENT_H

#include "json/shape.h"
#include "json/value.h"

typedef struct {
  Text content; // followed by a zero byte, unless it is a blob
  bool is_blob;
} Source;

// Sources without bytes are equal too.
static ALWAYS_INLINE bool source_equal(Source left, Source right) {
  if (!left.content.bytes || !right.content.bytes) return left.content.bytes == right.content.bytes;
  return left.is_blob == right.is_blob && text_equal(left.content, right.content);
}

// A Source is too large for registers, so on every row's path it travels in parts.
Value document_read_parts(Context *context, Text content, bool is_blob, const Shape *shape,
                          const char *name);

// Builds the part that `shape` wants. The value may point into the source. `name` is its name in
// messages, such as "the document".
static ALWAYS_INLINE Value document_read(Context *context, Source source, const Shape *shape,
                                         const char *name) {
  return document_read_parts(context, source.content, source.is_blob, shape, name);
}

// The source as plain text: checked UTF-8 with no byte-order mark, followed by a zero byte.
Text source_text(Context *context, Source source, const char *name);

#endif
