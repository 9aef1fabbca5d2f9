// What the parts of the compiler share. compile.c walks the rule, and hands an object that is no
// built-in operation to define.c or template.c. When a rule is linted, the same walk notes each
// mistake and goes on, and lint.c looks at every operation before it is folded.
#ifndef RULEMATH_JSONLOGIC_COMPILER_H
#define RULEMATH_JSONLOGIC_COMPILER_H

#include "jsonlogic/operator.h"
#include "jsonlogic/reads.h"

typedef struct {
  Context *context;
  const Options *options;
  Trace *trace;       // or NULL
  Findings *findings; // or NULL
  int64_t folding_steps;
  const Operator **definitions; // one for each member of the option, once it is compiled
  size_t unfoldables;           // the operations so far that have NEVER_FOLDS
  size_t open_trials;           // the `try` operations that would catch an error here
} Compiler;

// The node comes zeroed, but for what its parent knows of it.
void compile_node(Compiler *compiler, Node *node, Value rule, const Place *parent);

// Gives the node zeroed arguments.
Node *compile_add_arguments(Compiler *compiler, Node *node, size_t count);

// The operator that the option `define` gives this name, or NULL. It is compiled when first asked
// for, so that a rule pays only for the definitions that it uses.
const Operator *compile_definition(Compiler *compiler, Text name);

// Makes the node give an object with the same keys, and their values evaluated.
void compile_template(Compiler *compiler, Node *node, const Object *object);

// Notes what is wrong with how an operation's arguments are written. Returns whether nothing is.
bool lint_operation(Compiler *compiler, Node *node);

// Notes a rule that is a string of JSON.
void lint_encoding(Compiler *compiler, const Node *node);

// Notes a definition that is such a string, or that reads its arguments as if they were the
// document.
void lint_definition(Compiler *compiler, const Node *body, const Reads *reads);

#endif
