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

// What `var` sees: the document, or inside an iterator an item, inside a `try` the error, and
// inside a definition the arguments.
typedef struct Scope {
  Value data;
  Value accumulator;  // UNDEFINED outside `reduce`, where `data` is the current item
  Object **reduction; // the two as one object, once a rule has asked for it
  uint32_t index;
  uint32_t depth;      // calls of definitions in progress
  const Value *source; // what is iterated, or NULL
  const Text *key;     // of the member, when an object is iterated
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
  bool may_be_absent;        // a `??` around it has a value for a field that is not there
  bool is_template;          // an object whose members are rules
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
  return (Scope){.depth = outer->depth, .outer = outer, .thrown = outer->thrown};
}

static ALWAYS_INLINE bool is_classic(const Node *node) {
  return node->options->dialect == DIALECT_CLASSIC;
}

static ALWAYS_INLINE bool is_sql_null(const Node *node, Value value) {
  return value.type == VALUE_NULL && node->options->nulls == NULLS_SQL;
}

static inline bool is_constant_at(const Node *node, size_t index) {
  return index < node->count && !node->arguments[index].run;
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

// Compiles the rule and every definition, only to find their mistakes.
void logic_lint(Context *context, Value rule, const Options *options, Findings *findings);

// Makes an operator's node write a row each time it runs.
void logic_trace_node(Context *context, Node *node, Trace *trace);

// Runs the rule with a trace, and gives the rows that jsonlogic.h describes.
Value logic_explain(Context *context, Value rule, const Options *options, Value data);

#endif
