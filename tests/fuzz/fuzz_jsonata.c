// A JSONata expression and a document. The pure form, so that two runs can be compared.
#include "harness.h"
#include "jsonata/jsonata.h"

const size_t part_count = 2;

void fuzz(Context *context, const Input *input) {
  fuzz_language(context, input, &jsonata_pure_language, &jsonata_language, NULL);
}
