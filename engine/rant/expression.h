// A Rant program is a tree of expressions, with every function resolved and its arguments counted.
// Rant's "nothing" is null.
#ifndef RULEMATH_RANT_EXPRESSION_H
#define RULEMATH_RANT_EXPRESSION_H

#include "language/language.h"

typedef struct RantFunction RantFunction;

typedef enum {
  RANT_CONSTANT,
  RANT_LIST,
  RANT_GETTER,   // its one part, if any, is the fallback
  RANT_CALL,     // its parts are the arguments
  RANT_PIPE,     // its parts are calls, each of which gets the result of the one before
  RANT_PIPED,    // that result
  RANT_SEQUENCE, // of which one part at most gives a value
} RantKind;

typedef struct {
  Text key;
  bool is_index;
  int64_t index; // a negative one counts from the end
} RantKey;

typedef struct RantExpression {
  RantKind kind;
  Place place;
  Value constant; // or a getter's path as it is written
  const RantFunction *function;
  RantKey *keys;
  size_t key_count, key_capacity;
  const struct RantExpression **parts;
  size_t count, capacity;
} RantExpression;

// The program's code is a RantExpression.
Program rant_parse(Context *context, Text source);

#define RANT_NO_TEXT "Rant's text generation is not offered"

#endif
