#include "jsonata/run/procedure.h"

#include <inttypes.h>

#include "jsonata/run/arguments.h"

enum { MOST_CARRIED = 6 };

// No function value has a null pointer, so that marks a deferred call.
static bool is_deferred(Value value) { return value.type == VALUE_FUNCTION && !value.as.function; }

Value defer_call(const Invocation *call) {
  Invocation *deferred = NEW_ARRAY(call->context, Invocation, 1);
  *deferred = *call;
  call->scope->session->tail_call = deferred;
  return value_procedure(NULL);
}

void enter_call(Context *context, Session *session) {
  if (++session->depth <= session->options->max_depth) return;
  fail_limit(context, "more than %" PRId64 " function calls are in progress at once (max_depth)",
             session->options->max_depth);
}

static ALWAYS_INLINE Value run_once(Invocation *call) {
  const Signature *signature = &call->procedure->signature;
  if (call->site) call->context->place = &call->site->place;
  spend(call->context, 4);
  if (signature->parameters) {
    if (!fit_arguments(call)) return value_null();
    bool is_needed = signature->count > 0 && (signature->parameters[0] & NEEDED);
    if (is_needed && argument(call, 0).type == VALUE_UNDEFINED) return value_undefined();
  }
  return call->procedure->run(call);
}

// Moves the arguments out of the arena, if none of them points into it.
static bool carry(Invocation *call, Value carried[MOST_CARRIED]) {
  if (call->count > MOST_CARRIED) return false;
  for (size_t i = 0; i < call->count; i++) {
    if (!holds_no_memory(call->arguments[i])) return false;
    carried[i] = call->arguments[i];
  }
  call->arguments = carried;
  return true;
}

// A function that calls itself with numbers alone leaves nothing behind, so such a loop takes no
// memory either.
static NEVER_INLINE Value run_deferred_calls(Invocation *call) {
  Context *context = call->context;
  const Session *session = call->scope->session;
  const Procedure *looping = NULL;
  const Node *site = NULL;
  Scratch scratch = scratch_begin(context);
  Value carried[MOST_CARRIED];
  Value result;
  do {
    const Invocation *next = session->tail_call;
    *call = (Invocation){context,     next->procedure, next->arguments, next->count,
                         call->input, call->scope,     next->site};
    if (site && call->site == site && call->procedure == looping && carry(call, carried)) {
      scratch_end(context, &scratch);
    }
    looping = call->procedure;
    site = call->site;
    scratch = scratch_begin(context);
    result = run_once(call);
  } while (is_deferred(result));
  return result;
}

Value invoke(Invocation *call) {
  if (call->procedure->name) return run_once(call);
  Session *session = call->scope->session;
  if (call->site) call->context->place = &call->site->place;
  enter_call(call->context, session);
  Value result = run_once(call);
  if (is_deferred(result)) result = run_deferred_calls(call);
  session->depth--;
  return result;
}

Value call_back(const Invocation *caller, Value function, const Value *arguments, size_t count) {
  Context *context = caller->context;
  const Place *place = context->place;
  check_stack(context);
  Invocation call = {context,      procedure_of(function), arguments, count,
                     value_null(), caller->scope,          NULL};
  Value result = invoke(&call);
  context->place = place;
  return result;
}
