// Reads JSON and JSON5 text: one pass that validates all of it and builds what the shape wants.
#ifndef RULEMATH_JSON_READER_H
#define RULEMATH_JSON_READER_H

#include "json/shape.h"
#include "json/value.h"

// A zero byte must follow the text. Strings point into it. `name` is its name in messages.
Value json_read(Context *context, Text text, const Shape *shape, const char *name);

// Both readers check each container they enter.
static ALWAYS_INLINE void check_nesting(Context *context, size_t depth, const char *name) {
  if (UNLIKELY(depth >= MAX_NESTING))
    fail_limit(context, "%s nests deeper than %d levels", name, MAX_NESTING);
  check_stack(context);
  spend(context, 1);
}

#endif
