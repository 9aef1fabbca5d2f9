// Evaluation walks the tree with a context value, called the input, and a scope of variables.
#ifndef RULEMATH_JSONATA_RUN_EVALUATE_H
#define RULEMATH_JSONATA_RUN_EVALUATE_H

#include "jsonata/run/sequence.h"
#include "jsonata/syntax/node.h"
#include "language/language.h"
#include "json/object.h"

// What lasts for one call from SQL.
typedef struct {
  const Options *options;
  bool is_pure;
  bool has_clock, has_random; // whether the next two are set
  int64_t now;
  uint64_t random;
  int64_t depth;          // function calls in progress
  uint32_t clones;        // see transform.c
  uint64_t searched_keys; // see selection.h
  Object *accumulator;    // see library/accumulator.h
  const struct Definitions *definitions;
  struct Defined *defined;            // see defined.c
  const struct Scope *bindings;       // or NULL
  Value root;                         // $$
  const struct Invocation *tail_call; // see procedure.h
} Session;

typedef struct Scope {
  Context *context;
  Session *session;
  const struct Scope *parent;
  Object *variables; // or NULL
} Scope;

static inline Scope *scope_new(const Scope *parent, Object *variables) {
  Scope *scope = allocate(parent->context, sizeof(Scope));
  *scope = (Scope){parent->context, parent->session, parent, variables};
  return scope;
}

// The variable, or NULL.
static inline const Value *scope_find(const Scope *scope, Text name) {
  for (; scope; scope = scope->parent) {
    spend(scope->context, 1);
    if (!scope->variables) continue;
    const Member *member = object_find(scope->context, scope->variables, name);
    if (member) return &member->value;
  }
  return NULL;
}

// Whether the value is null under the option "nulls": "sql".
static ALWAYS_INLINE bool is_sql_null(const Scope *scope, Value value) {
  return UNLIKELY(type_of(value) == VALUE_NULL) && scope->session->options->nulls == NULLS_SQL;
}

// The node's value, filtered, grouped and settled.
Value jsonata_evaluate(const Node *node, Value input, Scope *scope);

// JSONata's $boolean, with false for no value.
bool jsonata_is_true(Context *context, Value value);

// Whether the node's value is true. It keeps no memory.
bool jsonata_holds(const Node *node, Value input, Scope *scope);

// Whether the value is a number that arithmetic takes. NaN is not, and infinity is an error.
static ALWAYS_INLINE bool is_numeric(Context *context, Value value) {
  if (type_of(value) != VALUE_NUMBER) return false;
  Number number = number_of(value);
  if (LIKELY(number_is_finite(number))) return true;
  if (number_is_nan(number)) return false;
  fail(context, "D1001", "a number has grown too large, to %sInfinity",
       number_is_negative(number) ? "-" : "");
}

// Gives one kind of node its own value, before filters and groups.
typedef Value Evaluator(const Node *node, Value input, Scope *scope);

#endif
