// A compiled rule is a tree of nodes. Each node carries the function that evaluates it, so no name
// is looked up while rows go by. A node without a function is a constant.
//
// No value in a running rule is UNDEFINED: what is absent is null.
#ifndef RULEMATH_JSONLOGIC_NODE_H
#define RULEMATH_JSONLOGIC_NODE_H

#include "language/language.h"

typedef struct Node Node;
typedef struct Operator Operator;
typedef struct Trace Trace;

// What `var` sees: the document, or inside an iterator an item, or inside a `try` the error.
typedef struct Scope {
  Value data;
  Value accumulator;  // UNDEFINED outside `reduce`, where `data` is the current item
  Object **reduction; // the two as one object, once a rule has asked for it
  size_t index;
  const Text *key; // of the member, when an object is iterated
  const struct Scope *outer;
  Value *thrown; // where `throw` leaves its value for the nearest `try`, or NULL
} Scope;

typedef Value Run(Context *context, const Node *node, const Scope *scope);

struct Node {
  Run *run;
  Value constant;
  const Node *arguments; // also the items of an array
  uint32_t count;
  bool is_listed;            // the arguments were written as an array
  const Operator *operation; // NULL for a literal or an array
  const Options *options;
  const void *prepared; // what the operator worked out from constant arguments, or NULL
  Place place;
};

static ALWAYS_INLINE Value evaluate(Context *context, const Node *node, const Scope *scope) {
  if (!node->run) return node->constant;
  check_stack(context);
  spend(context, 1 + (size_t)node->count);
  return node->run(context, node, scope);
}

// An argument that was left out is null.
static ALWAYS_INLINE Value evaluate_argument(Context *context, const Node *node, size_t index,
                                             const Scope *scope) {
  return index < node->count ? evaluate(context, &node->arguments[index], scope) : value_null();
}

static ALWAYS_INLINE Scope scope_inside(const Scope *outer) {
  return (Scope){.outer = outer, .thrown = outer->thrown};
}

static ALWAYS_INLINE bool is_classic(const Node *node) {
  return node->options->dialect == DIALECT_CLASSIC;
}

static inline bool has_constant_arguments(const Node *node) {
  for (size_t i = 0; i < node->count; i++) {
    if (node->arguments[i].run) return false;
  }
  return true;
}

// The node's arguments as an array, each evaluated.
Run logic_run_array;

// Builds the tree. With a trace, nothing is folded and each operator reports to it.
const Node *logic_compile(Context *context, Value rule, const Options *options, Trace *trace);

// Makes an operator's node write a row each time it runs.
void logic_trace_node(Context *context, Node *node, Trace *trace);

// Runs the rule with a trace, and gives the rows that jsonlogic.h describes.
Value logic_explain(Context *context, Value rule, const Options *options, Value data);

#endif
