// JSONB: the bytes as they are, and as the payload of an array and of an object. A header that
// must span the whole blob would otherwise turn most mutations away.
#include "base/buffer.h"
#include "harness.h"

const size_t part_count = 1;

void fuzz(Context *context, const Input *input) {
  Text payload = input->parts[0];
  fuzz_document(context, source_of(context, payload, true), input->flags);
  for (const char *type = "\xEB\xEC"; *type; type++) {
    Buffer blob = {.context = context};
    buffer_add_byte(&blob, *type);
    for (int shift = 24; shift >= 0; shift -= 8) {
      buffer_add_byte(&blob, (char)(payload.length >> shift & 0xFF));
    }
    buffer_add(&blob, payload);
    fuzz_document(context, source_of(context, buffer_finish(&blob), true), input->flags);
  }
}
