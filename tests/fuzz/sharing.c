// The check on a shared reading (json/shared.h): a call that succeeds with one would have given the
// same result alone, under the same budgets.
#include "harness.h"

#include "json/shared.h"
#include "json/writer.h"

enum { ROUNDS = 3 };

typedef struct {
  const Subject *subject;
  int64_t max_steps;
  size_t max_memory;
  SharedRead *shared; // NULL to read alone
  const Shape *neighbour;
  Sharer sharer;
  Text result; // NULL bytes for none
} Row;

static void read_for_neighbour(Context *context, void *argument) {
  const Row *row = argument;
  Source source = row->subject->document;
  Value data;
  shared_hold(context, row->shared, source.content, source.is_blob);
  shared_take(context, row->shared, row->neighbour, &(Sharer){0}, &data);
}

static void read_and_evaluate(Context *context, void *argument) {
  Row *row = argument;
  const Subject *subject = row->subject;
  const Shape *shape = subject->program->shape;
  Value data;
  context_set_limits(context, row->max_steps, row->max_memory);
  if (!row->shared) {
    data = document_read(context, subject->document, shape, "the document");
  } else if (!shared_admits(context, subject->document) ||
             !shared_take(context, row->shared, shape, &row->sharer, &data)) {
    return;
  }
  Value result = subject->language->evaluate(context, subject->program, data, value_undefined());
  row->result = json_write(context, result, (WriteStyle){0});
}

// Runs it as a call of its own, and gives the result.
static Text call(Context *outer, void (*work)(Context *, void *), Row *row) {
  Arena arena;
  Context context;
  arena_init(&arena, outer->arena->allocator, ARENA_CHUNK);
  context_init(&context, &arena, outer->host);
  context.decimal = outer->decimal;
  context.has_now = outer->has_now;
  context.now = outer->now;
  row->result = (Text){0};
  attempt(&context, work, row);
  Text result = row->result.bytes ? text_copy(outer, row->result) : row->result;
  arena_free(&arena);
  return result;
}

void fuzz_sharing(Context *context, const Subject *subject, Value whole) {
  uint32_t seed = (uint32_t)subject->document.content.length;
  uint64_t serials = 0;
  SharedRead shared;
  shared_init(&shared, context->arena->allocator, &serials);
  Row row = {.subject = subject};
  for (int round = 0; round < ROUNDS; round++) {
    row.max_steps = INT64_C(8) << (draw(&seed) + draw(&seed) / 2);
    row.max_memory = (size_t)256 << (draw(&seed) + draw(&seed));
    row.neighbour = shape_by_chance(context, whole, &seed);
    row.shared = &shared;
    call(context, read_for_neighbour, &row);
    Text together = call(context, read_and_evaluate, &row);
    if (!together.bytes) continue;
    row.shared = NULL;
    Text alone = call(context, read_and_evaluate, &row);
    require(alone.bytes, "what fits its budgets with a shared reading fits them alone");
    require_same(together, alone, "a shared reading changes no result");
  }
  shared_free(&shared);
}
