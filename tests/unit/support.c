#include "support.h"

#include <stdio.h>
#include <stdlib.h>

static uint64_t random_state;

uint64_t random_bits(void) {
  random_state += 0x9E3779B97F4A7C15U;
  Uint128 product = (Uint128)random_state * (random_state ^ 0xD1B54A32D192ED03U);
  return (uint64_t)(product >> 64) ^ (uint64_t)product;
}

uint64_t random_below(uint64_t bound) { return random_bits() % bound; }

static void run_body(Context *context, void *body) { (*(void (**)(Context *))body)(context); }

void run_with_context(void (*body)(Context *context)) {
  static const Allocator allocator = {realloc, free};
  Arena arena;
  Context context;
  random_state = 1;
  arena_init(&arena, &allocator, ARENA_CHUNK);
  context_init(&context, &arena, (Host){0});
  context_set_limits(&context, INT64_MAX / 2, DEFAULT_MAX_MEMORY);
  bool passed = attempt(&context, run_body, (void *)&body);
  arena_free(&arena);
  if (!passed) print_error("%s: %s\n", context.error.code, context.error.message);
  assert_true(passed);
}

const char *failure_of(Context *context, void (*work)(Context *context, void *argument),
                       void *argument) {
  static char text[sizeof(Error)];
  assert_false(attempt(context, work, argument));
  (void)snprintf(text, sizeof text, "%s: %s", context->error.code, context->error.message);
  return text;
}

void assert_contains_at(const char *text, const char *part, const char *file, int line) {
  if (strstr(text, part)) return;
  print_error("\"%s\" lacks \"%s\"\n", text, part);
  _fail(file, line);
}
