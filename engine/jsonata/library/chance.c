#include "jsonata/library/chance.h"

#include "base/hash.h"
#include "base/system.h"
#include "jsonata/library/link.h"

static _Noreturn void refuse(Context *context, const Procedure *builtin, bool is_clock) {
  fail(context, CODE_INVALID_ARGUMENTS,
       "$%s %s, so its result would not depend on the arguments alone%s", builtin->name,
       is_clock ? "reads the clock" : "draws random numbers",
       is_clock ? "; pass the time as the option \"now\"" : "");
}

bool call_draws(const Node *call) {
  return calls_builtin(call, "shuffle") || calls_builtin(call, "uuid") ||
         (calls_builtin(call, "random") && node_argument_count(call) == 0);
}

void refuse_if_impure(Context *context, const Node *call, const Options *options) {
  bool is_clock =
      !options->has_now && (calls_builtin(call, "now") || calls_builtin(call, "millis"));
  if (!is_clock && !call_draws(call)) return;
  context->place = &call->place;
  refuse(context, builtin_called(call), is_clock);
}

int64_t clock_read(const Invocation *call) {
  Session *session = call->scope->session;
  if (call->context->has_now) return call->context->now;
  if (session->is_pure) refuse(call->context, call->procedure, true);
  if (!session->has_clock) session->now = system_milliseconds();
  session->has_clock = true;
  return session->now;
}

// The hash of a counter that starts at a random place.
uint64_t chance_draw(const Invocation *call) {
  Session *session = call->scope->session;
  if (session->is_pure) refuse(call->context, call->procedure, false);
  if (!session->has_random) session->random = random_seed();
  session->has_random = true;
  session->random++;
  spend(call->context, 2);
  return hash_text((Text){(const char *)&session->random, sizeof session->random});
}
