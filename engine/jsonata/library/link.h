// Joins a tree to the definitions and the built-in functions. A variable, or a field that is
// called, gets the Definition of its name as `prepared`, or else the built-in function as `value`.
//
// A call that is sure to run a built-in function gets that as `value`, and as `prepared` its
// picture if that is constant. Any call gets as `name` a hint for the error that it raises if there
// is no such function.
//
// A name that JSONata's reference lacks counts only where it is called. Anywhere else it is an
// ordinary variable, as in `$range ?? 30`, so adding one changes no expression that had an answer.
#ifndef RULEMATH_JSONATA_LIBRARY_LINK_H
#define RULEMATH_JSONATA_LIBRARY_LINK_H

#include "jsonata/run/procedure.h"
#include "jsonata/syntax/definitions.h"

typedef struct {
  const Options *options;
  const Definitions *definitions;
  bool is_pure; // a call that is sure to read the clock or to draw a number is an error
} Linkage;

// Makes a parsed tree ready to run.
void link_tree(const Linkage *linkage, const Survey *survey, Node *root);

// The built-in function that a node is sure to call, or NULL. Where the tree names $eval, that is
// only true until $eval binds the name.
static inline const Procedure *builtin_called(const Node *node) {
  bool is_call = node->kind == NODE_CALL || node->kind == NODE_PARTIAL;
  return is_call && node->value.type == VALUE_FUNCTION ? procedure_of(node->value) : NULL;
}

static inline bool calls_builtin(const Node *node, const char *name) {
  return node->kind == NODE_CALL && builtin_called(node) &&
         strcmp(builtin_called(node)->name, name) == 0;
}

// The definition that a variable is sure to be, unless the bindings have its name; or NULL.
const Definition *definition_meant(const Survey *survey, const Node *node);

// ` (did you mean "name"?)` for a function that is not known, or nothing.
Text function_hint(const Linkage *linkage, const Survey *survey, Text name);

// Whether the name is that of a function which counts only where it is called.
bool is_added_function(Context *context, Text name);

#endif
