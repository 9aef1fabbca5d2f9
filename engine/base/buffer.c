#include "base/buffer.h"

#include "base/utf8.h"

enum { FIRST_CAPACITY = 64 };

// Growth is where a buffer pays its steps, so that adding a byte stays a compare and a store.
void buffer_grow(Buffer *buffer, size_t extra) {
  if (extra >= UINT32_MAX - buffer->length) {
    fail_limit(buffer->context, "a string would be longer than 4 GiB");
  }
  size_t capacity = buffer->capacity + buffer->capacity / 2 + FIRST_CAPACITY;
  if (capacity <= buffer->length + extra) capacity = buffer->length + extra + 1;
  if (capacity > UINT32_MAX) capacity = (size_t)UINT32_MAX + 1;
  buffer->bytes = reallocate(buffer->context, buffer->bytes, buffer->capacity, capacity);
  spend_bytes(buffer->context, capacity - buffer->capacity);
  buffer->capacity = capacity;
}

void buffer_add_code_point(Buffer *buffer, uint32_t code) {
  char bytes[UTF8_MAX_BYTES];
  buffer_add(buffer, (Text){bytes, utf8_encode(code, bytes)});
}

void buffer_repeat(Buffer *buffer, Text text, size_t times) {
  size_t size = size_product(text.length, times);
  if (size == 0) return;
  char *start = buffer_extend(buffer, size);
  memcpy(start, text.bytes, text.length);
  for (size_t done = text.length; done < size; done *= 2) {
    memcpy(start + done, start, done < size - done ? done : size - done);
  }
}

Text buffer_finish(Buffer *buffer) {
  if (!buffer->bytes) return TEXT("");
  char *bytes = reallocate(buffer->context, buffer->bytes, buffer->capacity, buffer->length + 1);
  bytes[buffer->length] = '\0';
  return (Text){bytes, buffer->length};
}
