// Rant's math functions. An INTEGER is Rant's `int` and any other number its `float`. A function of
// integers gives an integer or raises `Overflow`, and one float among the operands makes a float.
#ifndef RULEMATH_RANT_LIBRARY_H
#define RULEMATH_RANT_LIBRARY_H

#include "rant/expression.h"

typedef struct {
  Context *context;
  const RantFunction *function;
  const Value *values;
  size_t count;
} RantCall;

struct RantFunction {
  const char *name;
  size_t least, most; // arguments
  Value (*apply)(const RantCall *call);
  double (*of_angle)(double); // for trigonometry
};

// Raises `Unknown Operator` if there is none.
const RantFunction *rant_find_function(Context *context, Text name);

#endif
