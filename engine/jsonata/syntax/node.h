// A compiled JSONata expression is a tree of Nodes.
//
// A path is a list of steps, and any node can be a step. What follows a node in the source is kept
// on the node: `a[b]` is the step `a` with a stage, `(a)[b]` is a block with a filter, and `a{k:
// v}` is a path with a group. The parts of each kind are named beside it.
#ifndef RULEMATH_JSONATA_SYNTAX_NODE_H
#define RULEMATH_JSONATA_SYNTAX_NODE_H

#include "jsonata/syntax/signature.h"

typedef enum {
  NODE_LITERAL,     // value
  NODE_NAME,        // name; only as a step
  NODE_WILDCARD,    // *
  NODE_DESCENDANTS, // **
  NODE_PARENT,      // %, which reads the variable `name`
  NODE_CONTEXT,     // $
  NODE_VARIABLE,    // name; for value and prepared see library/link.h
  NODE_REGEX,       // prepared
  NODE_TEMPLATE,    // items
  NODE_PATH,        // items
  NODE_SORT,        // items; only as a step
  NODE_NEGATE,      // left
  NODE_ARITHMETIC,  // left, right and name, which is the operator
  NODE_ORDERING,    // the same
  NODE_EQUALITY,    // the same
  NODE_CONCATENATE, // left, right
  NODE_AND,
  NODE_OR,
  NODE_IN, // prepared is the index of a long constant list
  NODE_RANGE,
  NODE_DEFAULT,     // left ?: right
  NODE_COALESCE,    // left ?? right
  NODE_CHAIN,       // left ~> right
  NODE_CONDITION,   // test ? left : right
  NODE_ARRAY,       // items; value is the array, if it is constant
  NODE_OBJECT,      // items, keys and values by turns; value is the object, if it is constant
  NODE_BLOCK,       // items
  NODE_BIND,        // name := right
  NODE_LAMBDA,      // function(items)<signature>{right}; prepared is the Selection of its body
  NODE_CALL,        // left(items); for name, value and prepared see library/link.h
  NODE_PARTIAL,     // the same, with placeholders
  NODE_PLACEHOLDER, // ?
  NODE_TRANSFORM,   // |test|left, right|
  NODE_POSITION,    // #$name; only as a stage
} NodeKind;

typedef struct Node Node;

typedef struct {
  Node **at;
  size_t count, capacity;
} Nodes;

// What follows a node, or belongs to it as a step. Most nodes have none of it.
typedef struct {
  Nodes filters;        // on the node's own result
  Nodes stages;         // filters and positions on a step
  Node *group;          // a NODE_OBJECT
  Text focus, position; // the variables of @ and #; NULL bytes for none
  Text parent;          // the variable in which a step keeps its input for a later %
  Nodes seekers;        // while parsing: each % inside that has not found its step
} Suffix;

struct Node {
  NodeKind kind;
  bool keeps_array;     // followed by []
  bool keeps_singleton; // a path with such a step
  bool stays_nested;    // an array constructor at either end of a path
  bool makes_tuples;    // see run/tuples.h
  bool is_plain;        // a path of bare names
  bool is_flat;         // a constant object that holds no object
  bool is_descending;   // a sort term
  bool is_tail;         // a call whose result is its function's result
  bool is_chained;      // a call after ~>, which passes it a first argument
  bool is_statement;    // a binding that stands directly in a block
  bool accumulates;     // a function, and its calls of $merge; see library/accumulator.h
  bool must_exist;      // a name, or a call of $lookup; see library/required.h
  bool needs_scope;     // a block in which something may bind a variable
  uint32_t levels;      // while parsing: how many more steps a % must go back
  Place place;
  Text name;
  Value value;
  Node *test, *left, *right;
  Nodes items;
  Suffix *suffix; // or NULL
  const Signature *signature;
  const void *prepared;
  const struct Selection *selection; // of a filter; see run/selection.h
};

static inline Node *node_new(Context *context, NodeKind kind, uint32_t position) {
  Node *node = NEW(context, Node);
  node->kind = kind;
  node->place.position = position;
  return node;
}

static inline void nodes_add(Context *context, Nodes *nodes, Node *node) {
  PUSH(context, nodes->at, nodes->count, nodes->capacity, node);
}

static inline Node *nodes_last(const Nodes *nodes) { return nodes->at[nodes->count - 1]; }

// To read, and to write.
static inline const Suffix *suffix_of(const Node *node) {
  static const Suffix none;
  return node->suffix ? node->suffix : &none;
}

static inline Suffix *suffix_for(Context *context, Node *node) {
  if (!node->suffix) node->suffix = NEW(context, Suffix);
  return node->suffix;
}

// Whether no filter or group changes the node's result.
static inline bool node_is_bare(const Node *node) {
  return !node->suffix || (node->suffix->filters.count == 0 && !node->suffix->group);
}

// What a call, a partial application or ~> calls. NULL for any other node.
static inline Node *node_callee(const Node *node) {
  if (node->kind == NODE_CHAIN) return node->right;
  return node->kind == NODE_CALL || node->kind == NODE_PARTIAL ? node->left : NULL;
}

// Whether a variable, or a field that is called, is spelled like a definition or a built-in.
static inline bool node_is_linked(const Node *node) {
  return node->prepared || node->value.type == VALUE_FUNCTION;
}

static inline size_t node_argument_count(const Node *call) {
  return call->is_chained + call->items.count;
}

static inline bool node_is_constant(const Node *node) {
  return node->kind == NODE_LITERAL && node_is_bare(node);
}

// The value of a literal, or of a constant array or object. Otherwise UNDEFINED.
static inline Value node_constant(const Node *node) {
  bool has_one =
      node->kind == NODE_LITERAL || node->kind == NODE_ARRAY || node->kind == NODE_OBJECT;
  return has_one && node_is_bare(node) ? node->value : value_undefined();
}

#endif
