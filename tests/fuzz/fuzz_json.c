// JSON and JSON5 text, also as the bytes of a file.
#include "harness.h"

const size_t part_count = 1;

void fuzz(Context *context, const Input *input) {
  Source source = source_of(context, input->parts[0], input->flags & FLAG_BLOB);
  fuzz_document(context, source, input->flags);
}
