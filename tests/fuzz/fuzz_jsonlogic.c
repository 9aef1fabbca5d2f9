// A JSONLogic rule, a document and options. The rule is also explained, and its paths are listed.
#include "harness.h"
#include "jsonlogic/jsonlogic.h"

const size_t part_count = 3;

static Value reports(Context *context, const Program *program, Value data) {
  Value paths = jsonlogic_paths(context, program);
  return value_join(context, paths, jsonlogic_explain(context, program, data));
}

void fuzz(Context *context, const Input *input) {
  fuzz_language(context, input, &jsonlogic_language, &jsonlogic_language, reports);
}
