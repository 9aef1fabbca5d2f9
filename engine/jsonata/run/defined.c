#include "jsonata/run/defined.h"

#include "jsonata/run/procedure.h"

// The session has one for each definition that is reached.
typedef struct Defined {
  bool is_known;
  Value value;
} Defined;

// It counts as a call, so a definition that needs its own value meets max_depth.
static NEVER_INLINE Value evaluate_definition(const Definition *definition, Context *context,
                                              Session *session) {
  if (!session->defined) {
    size_t size = session->definitions->reached_count * sizeof(Defined);
    spend_bytes(context, size);
    session->defined = memset(allocate(context, size), 0, size);
    scratch_pin(context);
  }
  Scope *scope = NEW_ARRAY(context, Scope, 1);
  *scope = (Scope){context, session, session->bindings, NULL};
  context->place = &definition->root->place;
  enter_call(context, session);
  Value value = jsonata_evaluate(definition->root, wrap_input(context, session->root), scope);
  session->depth--;
  session->defined[definition->number - 1] = (Defined){true, value};
  scratch_pin(context);
  return value;
}

Value defined_value(const Definition *definition, const Scope *scope) {
  Session *session = scope->session;
  const Defined *defined = session->defined ? &session->defined[definition->number - 1] : NULL;
  if (defined && defined->is_known) return defined->value;
  return evaluate_definition(definition, scope->context, session);
}
