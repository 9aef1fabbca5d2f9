#include "base/run.h"

enum { SHORTEST_RUN = 256, MOST_RUNS = UINT16_MAX };

typedef struct Run {
  char *low, *start, *end, *high; // the block is low to high, and start to end is written
} Run;

static Run *run_of(const Context *context, Span span) {
  if (span.run == 0 || span.run > context->run_count) return NULL;
  Run *run = &context->runs[span.run - 1];
  uintptr_t start = (uintptr_t)span.bytes;
  return start >= (uintptr_t)run->start && start + span.size <= (uintptr_t)run->end ? run : NULL;
}

// Each of these also succeeds when the same join was made before, as in a test and its branch.
static bool extend_right(Run *run, Span left, Span right) {
  char *edge = run->low + (left.bytes - run->low) + left.size;
  if (edge != run->end) {
    return right.size <= (size_t)(run->end - edge) && memcmp(edge, right.bytes, right.size) == 0;
  }
  if (right.size > (size_t)(run->high - edge)) return false;
  memcpy(edge, right.bytes, right.size);
  run->end += right.size;
  return true;
}

static bool extend_left(Run *run, Span left, Span right) {
  if (right.bytes != run->start) {
    return left.size <= (size_t)(right.bytes - run->start) &&
           memcmp(right.bytes - left.size, left.bytes, left.size) == 0;
  }
  if (left.size > (size_t)(run->start - run->low)) return false;
  run->start -= left.size;
  memcpy(run->start, left.bytes, left.size);
  return true;
}

// When the numbers run out they start again. A value that loses its run is copied once more.
static uint16_t add_run(Context *context, Run run) {
  if (context->run_count == MOST_RUNS) {
    context->run_count = 0;
    scratch_pin(context);
  }
  if (context->run_count == context->run_capacity) scratch_pin(context);
  PUSH(context, context->runs, context->run_count, context->run_capacity, run);
  return (uint16_t)context->run_count;
}

Span run_join(Context *context, Span left, Span right) {
  size_t size = left.size + right.size;
  bool appends = left.size >= right.size;
  Span longer = appends ? left : right;
  Run *run = run_of(context, longer);
  spend_bytes(context, size - longer.size);
  if (run && (appends ? extend_right(run, left, right) : extend_left(run, left, right))) {
    return (Span){appends ? left.bytes : right.bytes - left.size, size, longer.run};
  }
  // Room is left only around something that is growing, that is, was joined before.
  spend_bytes(context, longer.size);
  size_t room = run ? arena_align(size / 2) : 0;
  size_t before = appends ? arena_align(room / 4) : room;
  size_t after = appends ? room : room / 4;
  char *low = arena_allocate(context->arena, before + size + after);
  if (!low) {
    if (!context->arena->over_limit) fail_allocation(context);
    before = after = 0;
    low = allocate(context, size);
  }
  char *start = low + before;
  memcpy(start, left.bytes, left.size);
  memcpy(start + left.size, right.bytes, right.size);
  if (size < SHORTEST_RUN) return (Span){start, size, 0};
  return (Span){start, size,
                add_run(context, (Run){low, start, start + size, start + size + after})};
}
