#include "jsonata/library/chance.h"

#include <time.h>

#include "base/hash.h"

static _Noreturn void refuse(Context *context, const Procedure *builtin, bool is_clock) {
  fail(context, CODE_INVALID_ARGUMENTS,
       "$%s %s, so its result would not depend on the arguments alone", builtin->name,
       is_clock ? "reads the clock" : "draws random numbers");
}

void refuse_if_impure(Context *context, const Node *call, const Procedure *builtin) {
  Text name = text_of(builtin->name);
  bool is_clock = text_is(name, "now") || text_is(name, "millis");
  if (!is_clock && !text_is(name, "random") && !text_is(name, "shuffle")) return;
  context->place = &call->place;
  refuse(context, builtin, is_clock);
}

int64_t clock_read(const Invocation *call) {
  Session *session = call->scope->session;
  if (session->is_pure) refuse(call->context, call->procedure, true);
  if (!session->has_clock) {
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    session->now = (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
    session->has_clock = true;
  }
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
