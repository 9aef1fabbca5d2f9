// A Path leads from a scope to a value. One that is written in the rule is split when the rule is
// compiled.
//
// Scopes are counted outward in levels, two for each: level 0 is the item, 1 its index and key,
// 2 the data around the iterator, and so on.
#ifndef RULEMATH_JSONLOGIC_PATH_H
#define RULEMATH_JSONLOGIC_PATH_H

#include "jsonlogic/node.h"

#define NOT_AN_INDEX UINT32_MAX

typedef struct {
  Text key;
  uint32_t index; // what the key means to an array
} Step;

// What the first step means inside `reduce`.
typedef enum { START_OTHER, START_CURRENT, START_ACCUMULATOR } Start;

typedef struct Path {
  const Step *steps;
  size_t count, level;
  const struct Path *preferred; // another reading, which counts if it leads to a value; or NULL
  Start start;
  Dialect dialect;
} Path;

// What an operator that reads data prepares, when its paths are constant.
typedef struct {
  Path *paths;
  size_t count;
} Paths;

// As `var` writes it: keys between dots. Null and "" are the scope's data itself.
Path path_from_dotted(Context *context, Value name, Dialect dialect);

// As `val` writes it: a value for each key, of which the first may be a level in brackets.
Path path_from_keys(Context *context, const Node *node, const Value *keys, size_t count);

// The path of the plain keys that are written before a node's first computed one. Returns false if
// there are none.
bool path_from_leading_keys(Context *context, const Node *node, Path *path);

// The value, or UNDEFINED.
Value path_follow(Context *context, const Path *path, const Scope *scope);

#endif
