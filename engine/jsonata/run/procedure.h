// Every function value points to a Procedure. A built-in function is a bare one, and the other
// kinds, such as a closure, are structures that start with one.
#ifndef RULEMATH_JSONATA_RUN_PROCEDURE_H
#define RULEMATH_JSONATA_RUN_PROCEDURE_H

#include "jsonata/run/evaluate.h"

typedef struct Procedure Procedure;

typedef struct Invocation {
  Context *context;
  const Procedure *procedure;
  const Value *arguments;
  size_t count;
  Value input; // the context value of the call
  Scope *scope;
  const Node *site; // the NODE_CALL, or NULL if a function makes the call
} Invocation;

struct Procedure {
  const char *name; // of a built-in function; otherwise NULL
  Value (*run)(const Invocation *call);
  Signature signature; // unchecked if it has no parameters array
  size_t arity;        // how many arguments a higher-order function may pass
};

static inline Value value_procedure(const Procedure *procedure) {
  return (Value){.type = VALUE_FUNCTION, .as.function = procedure};
}

static inline const Procedure *procedure_of(Value function) { return function.as.function; }

static ALWAYS_INLINE Value argument(const Invocation *call, size_t index) {
  return index < call->count ? call->arguments[index] : value_undefined();
}

// Checks the arguments and runs the call, which it changes, to its end.
Value invoke(Invocation *call);

// A call made by a function. It has null for a context value.
Value call_back(const Invocation *caller, Value function, const Value *arguments, size_t count);

// What a body gives in place of making its last call. The `invoke` that runs the body makes the
// call afterwards, so a loop written as recursion needs no stack.
Value defer_call(const Invocation *call);

// Counts one more call in progress. The caller takes it off `session->depth` again.
void enter_call(Context *context, Session *session);

#endif
