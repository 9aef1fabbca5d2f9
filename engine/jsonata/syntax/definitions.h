// The option `define`: names for expressions, which are usually functions.
//
// A definition is a tree of its own. It sees the document, the bindings and the other definitions,
// and none of the variables of the expression that uses it. Its name hides a built-in function, and
// is hidden by a binding. All are parsed, but only those that the expression reaches are linked, so
// the others cost a row nothing and cannot make it impure.
#ifndef RULEMATH_JSONATA_SYNTAX_DEFINITIONS_H
#define RULEMATH_JSONATA_SYNTAX_DEFINITIONS_H

#include "jsonata/syntax/walk.h"

typedef struct Definition {
  Text name;
  Node *root;
  Survey survey;
  size_t number; // its place in `reached`, from 1; 0 until it is reached
} Definition;

typedef struct Definitions {
  Definition *all;
  Object *names; // its members are in the order of `all`
  Definition **reached;
  size_t reached_count;
} Definitions;

// `define` is an object, or UNDEFINED for none. A member that is no string stands for itself.
Definitions definitions_parse(Context *context, Value define);

// The definition, or NULL.
Definition *definition_named(Context *context, const Definitions *definitions, Text name);

// Adds to `reached` what the tree names, and what that names in turn. Whoever has $eval can name
// anything, and can hand it to the others, so then all are reached and every survey says so.
void definitions_reach(Definitions *definitions, Survey *survey, Node *root);
void definitions_reach_all(Definitions *definitions);

// The function that the definition is, or NULL if it is anything else.
static inline const Node *definition_lambda(const Definition *definition) {
  const Node *root = definition->root;
  return root->kind == NODE_LAMBDA && node_is_bare(root) ? root : NULL;
}

#endif
