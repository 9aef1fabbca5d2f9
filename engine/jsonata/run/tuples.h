// From a step with @ or #, or one that a % goes back to, a path carries tuples in place of values.
// A tuple is an Object: its first member is the value, and the others are the variables bound on
// the way to it. Expressions are evaluated with the value as input and the variables in scope.
#ifndef RULEMATH_JSONATA_RUN_TUPLES_H
#define RULEMATH_JSONATA_RUN_TUPLES_H

#include "jsonata/run/evaluate.h"

static inline Object *tuple_new(Context *context, Value value, size_t room) {
  Object *tuple = object_new(context, 1 + room);
  tuple->members[tuple->count++] = (Member){TEXT("@"), value};
  return tuple;
}

// A copy with room for more variables.
static inline Object *tuple_copy(Context *context, const Object *tuple, size_t room) {
  Object *copy = object_new(context, tuple->count + room);
  spend(context, 2 * (size_t)tuple->count);
  if (LIKELY(!tuple->index)) {
    memcpy(copy->members, tuple->members, tuple->count * sizeof(Member));
    copy->count = tuple->count;
    return copy;
  }
  for (size_t i = 0; i < tuple->count; i++) {
    object_put(context, copy, tuple->members[i].key, tuple->members[i].value);
  }
  return copy;
}

static inline Value tuple_value(Value tuple) { return tuple.as.object->members[0].value; }

// Bindings go into the inner scope, so the tuple stays as it is.
static inline Scope *tuple_scope(Value tuple, const Scope *scope) {
  return scope_new(scope_new(scope, tuple.as.object), NULL);
}

static inline Value tuples_finish(Context *context, List *list) {
  return flagged(sequence_finish(context, list), ARRAY_OF_TUPLES);
}

// Evaluates the node for one item of an array, which may be of tuples.
static ALWAYS_INLINE Value evaluate_for_item(const Node *node, Value array, size_t index,
                                             Scope *scope) {
  Value item = array.as.items[index];
  if (LIKELY(!(array.flags & ARRAY_OF_TUPLES))) return jsonata_evaluate(node, item, scope);
  // These neither bind nor make a closure, so their scope need not last.
  bool only_reads = node->is_plain || ((node->kind == NODE_NAME || node->kind == NODE_VARIABLE) &&
                                       node_is_bare(node));
  Scope passing = {scope->context, scope->session, scope, item.as.object};
  return jsonata_evaluate(node, tuple_value(item),
                          only_reads ? &passing : tuple_scope(item, scope));
}

#endif
