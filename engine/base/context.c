#include "base/context.h"

#include <inttypes.h>

#include "base/system.h"

enum { STEPS_PER_CHECKPOINT = 16384 };

void set_steps_left(Context *context, int64_t steps) {
  context->fuel = steps < STEPS_PER_CHECKPOINT ? steps : STEPS_PER_CHECKPOINT;
  context->steps_after_fuel = steps - context->fuel;
}

void context_set_limits(Context *context, int64_t max_steps, size_t max_memory) {
  context->max_steps = max_steps;
  context->max_memory = max_memory;
  set_steps_left(context, max_steps);
  arena_set_limit(context->arena, max_memory);
}

void context_limit_stack(Context *context, size_t bytes) { context->stack = stack_room(bytes); }

// Sets each field but the error, whose text is too large to clear for every row.
void context_init(Context *context, Arena *arena, Host host) {
  context->arena = arena;
  context->stack = stack_room(0);
  context->decimal = context->has_now = false;
  context->limit_code = CODE_LIMIT;
  context->place = NULL;
  context->runs = NULL;
  context->run_count = context->run_capacity = context->pins = 0;
  context->lasting = (Lasting){0};
  context->host = host;
  context->trap = NULL;
  context_set_limits(context, DEFAULT_MAX_STEPS, DEFAULT_MAX_MEMORY);
}

bool attempt(Context *context, void (*work)(Context *context, void *argument), void *argument) {
  jmp_buf trap;
  jmp_buf *outer = context->trap;
  context->trap = &trap;
  if (SET_JUMP(trap)) {
    context->trap = outer;
    return false;
  }
  work(context, argument);
  context->trap = outer;
  return true;
}

void budget_checkpoint(Context *context) {
  int64_t steps = steps_left(context);
  if (steps < 0) {
    fail_limit(context, "the call needs more than %" PRId64 " steps (max_steps)",
               context->max_steps);
  }
  set_steps_left(context, steps);
  if (context->host.is_interrupted && context->host.is_interrupted(context->host.handle)) {
    fail_fatally(context, FAILURE_INTERRUPT);
  }
}

void stack_checkpoint(Context *context, size_t extra) {
  stack_lower_floor(&context->stack);
  if (!stack_is_short(&context->stack, extra)) return;
  if (context->stack.floor == context->stack.allowed) {
    fail_limit(context, "the call nests too deeply for the stack that it may use (max_stack)");
  }
  fail_for_stack(context, "the call nests too deeply for this thread's stack");
}

void fail_allocation(Context *context) {
  if (!context->arena->over_limit) fail_fatally(context, FAILURE_MEMORY);
  fail_limit(context, "the call needs more than %zu bytes (max_memory)", context->arena->limit);
}

void *reallocate(Context *context, void *block, size_t old_size, size_t size) {
  void *resized = arena_resize(context->arena, block, old_size, size);
  if (!resized) fail_allocation(context);
  return resized;
}

void *grow_array(Context *context, void *items, size_t *capacity, size_t item_size) {
  size_t larger = *capacity < 2 ? 4 : *capacity * 2;
  items = reallocate(context, items, *capacity * item_size, size_product(larger, item_size));
  *capacity = larger;
  return items;
}

Text text_copy(Context *context, Text text) {
  char *bytes = allocate(context, text.length + 1);
  memcpy(bytes, text.bytes, text.length);
  bytes[text.length] = '\0';
  return (Text){bytes, text.length};
}
