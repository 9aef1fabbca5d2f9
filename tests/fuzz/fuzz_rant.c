// A Rant expression and a document.
#include "harness.h"
#include "rant/rant.h"

const size_t part_count = 2;

void fuzz(Context *context, const Input *input) {
  fuzz_language(context, input, &rant_language, NULL, NULL);
}
