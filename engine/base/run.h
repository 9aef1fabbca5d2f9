// Joining immutable strings and arrays in amortized linear time.
//
// A `reduce` that adds one piece per item would copy everything each time. So a long join is
// laid in a run: a block with room at both ends. When an operand reaches the edge of what its run
// holds, the other operand is written beside it. Older values see only their own part, which
// never changes.
#ifndef RULEMATH_BASE_RUN_H
#define RULEMATH_BASE_RUN_H

#include "base/context.h"

typedef struct {
  const char *bytes;
  size_t size;
  uint16_t run; // which run the bytes may lie in, or 0. Only a hint: it is checked before use
} Span;

// The result is aligned to 8 bytes if both sizes are multiples of 8.
Span run_join(Context *context, Span left, Span right);

#endif
