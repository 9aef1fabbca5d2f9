// Text under construction, in the arena. Start one with `Buffer buffer = {.context = context}`.
#ifndef RULEMATH_BASE_BUFFER_H
#define RULEMATH_BASE_BUFFER_H

#include "base/context.h"

typedef struct {
  Context *context;
  char *bytes;
  size_t length, capacity;
} Buffer;

void buffer_grow(Buffer *buffer, size_t extra);

// Adds `size` bytes for the caller to fill.
static ALWAYS_INLINE char *buffer_extend(Buffer *buffer, size_t size) {
  if (UNLIKELY(size >= buffer->capacity - buffer->length)) buffer_grow(buffer, size);
  buffer->length += size;
  return buffer->bytes + buffer->length - size;
}

static ALWAYS_INLINE void buffer_add_byte(Buffer *buffer, char byte) {
  *buffer_extend(buffer, 1) = byte;
}

static ALWAYS_INLINE void buffer_add(Buffer *buffer, Text text) {
  memcpy(buffer_extend(buffer, text.length), text.bytes, text.length);
}

void buffer_add_code_point(Buffer *buffer, uint32_t code);
void buffer_repeat(Buffer *buffer, Text text, size_t times);

// The text, followed by a zero byte. Gives back the unused room and ends the buffer's use.
Text buffer_finish(Buffer *buffer);

#endif
