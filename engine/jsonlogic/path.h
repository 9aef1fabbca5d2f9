// A Path leads from a scope to a value. One that is written in the rule is split when the rule is
// compiled.
//
// Scopes are counted outward in levels, two for each: level 0 is the item, 1 its index and key,
// 2 the data around the iterator, and so on.
#ifndef RULEMATH_JSONLOGIC_PATH_H
#define RULEMATH_JSONLOGIC_PATH_H

#include "jsonlogic/node.h"

#define NOT_AN_INDEX UINT32_MAX
#define CURRENT TEXT("current")
#define ACCUMULATOR TEXT("accumulator")

typedef struct {
  Text key;
  uint32_t index; // what the key means to an array
} Step;

// What the first step means inside `reduce`, or else that it is `../iterator`: what is iterated.
typedef enum { START_OTHER, START_CURRENT, START_ACCUMULATOR, START_SOURCE } Start;

typedef struct Path {
  const Step *steps;
  size_t count, level;
  const struct Path *preferred; // another reading, which counts if it leads to a value; or NULL
  Start start;
  Dialect dialect;
  Text spelling; // of the steps, if they were written with dots; else NULL bytes
} Path;

// What an operator that reads data prepares, when its paths are constant.
typedef struct {
  Path *paths;
  size_t count;
} Paths;

// Gives the node its Paths, for the caller to fill.
Path *paths_prepare(Context *context, Node *node, size_t count);

// As `var` writes it: keys between dots, after a `../` for each level. Null and "" are the scope's
// data itself.
Path path_from_dotted(Context *context, Value name, Dialect dialect);

// Whether the dotted path that a node gives may start with `../`.
bool path_may_climb(const Node *name);

// The steps, with dots between them.
Text path_name(Context *context, const Path *path);

// As `val` writes it: a value for each key, of which the first may be a level in brackets.
Path path_from_keys(Context *context, const Node *node, const Value *keys, size_t count);

// The path of the plain keys that are written before a node's first computed one. Returns false if
// there are none.
bool path_from_leading_keys(Context *context, const Node *node, Path *path);

// The value, or UNDEFINED.
Value path_follow(Context *context, const Path *path, const Scope *scope);

// What a node gives for a path that leads to no value: null, or the error `Missing Data`.
Value path_absent(Context *context, const Node *node, const Path *path, const Scope *scope);

// The value, or else as `path_absent`.
static ALWAYS_INLINE Value path_read(Context *context, const Node *node, const Path *path,
                                     const Scope *scope) {
  Value value = path_follow(context, path, scope);
  return LIKELY(value.type != VALUE_UNDEFINED) ? value : path_absent(context, node, path, scope);
}

#endif
