#include "json/shared.h"

enum {
  FIRST_CHUNK = 8192,
  FIRST_SHAPE_CHUNK = 2048,
  MOST_SHAPE_BYTES = 256 * 1024,
  // A shape only grows, so it is started afresh now and then, and forgets earlier statements.
  DOCUMENTS_PER_SHAPE = 1024,
  // How many times the memory of a wide reading a narrower one may take. The worst is an empty
  // object, for which a shape makes room for all its fields.
  NARROW_TO_WIDE = 32,
};

void shared_init(SharedRead *shared, const Allocator *allocator, uint64_t *serials) {
  *shared = (SharedRead){0};
  shared->serials = serials;
  arena_init(&shared->values, allocator, FIRST_CHUNK);
  arena_init(&shared->shapes, allocator, FIRST_SHAPE_CHUNK);
  arena_set_limit(&shared->shapes, MOST_SHAPE_BYTES);
}

void shared_free(SharedRead *shared) {
  arena_free(&shared->values);
  arena_free(&shared->shapes);
  shared_init(shared, shared->values.allocator, shared->serials);
}

void shared_hold(Context *context, SharedRead *shared, Text content, bool is_blob) {
  shared->source = (Source){0};
  arena_reset(&shared->values);
  arena_set_limit(&shared->values, context->max_memory / 2);
  if (UNLIKELY(++shared->documents > DOCUMENTS_PER_SHAPE)) {
    arena_reset(&shared->shapes);
    shared->shape_serial = shared->documents = 0;
  }
  Arena *own = context->arena;
  context->arena = &shared->values;
  shared->source = (Source){text_copy(context, content), is_blob};
  context->arena = own;
  shared->after_source = arena_mark(&shared->values);
  shared->state = SHARED_UNREAD;
}

static NEVER_INLINE void widen(Context *context, SharedRead *shared, const Shape *shape,
                               Sharer *sharer) {
  Arena *own = context->arena;
  OwnSteps steps = steps_suspend(context, DEFAULT_MAX_STEPS);
  context->arena = &shared->shapes;
  if (!sharer->serial) sharer->serial = ++*shared->serials;
  if (!shared->shape_serial) {
    shared->shape = shape_new(context);
    shared->shape_serial = ++*shared->serials;
    shared->shaped_by = sharer->serial;
  }
  // If the merge fails, as on a shape too large, this stands and the whole document is read.
  Shape *common = shared->shape;
  SharedState state = shared->state;
  uint64_t shaped_by = shared->shaped_by;
  shared->shape = (Shape *)&shape_whole;
  shared->state = SHARED_UNREAD;
  shared->shaped_by = 0;
  bool has_grown = shape_merge(context, common, shape);
  shared->shape = common;
  if (!has_grown) shared->state = state;
  if (!has_grown || shaped_by == sharer->serial) shared->shaped_by = shaped_by;
  sharer->covered_by = shared->shape_serial;
  context->arena = own;
  steps_resume(context, steps);
}

// A failure leaves the state REFUSED, so that the other calls on these bytes do not try again.
static NEVER_INLINE void read_again(Context *context, SharedRead *shared) {
  Arena *own = context->arena;
  shared->state = SHARED_REFUSED;
  shared->decimal = context->decimal;
  arena_rewind(&shared->values, shared->after_source);
  size_t before = arena_used(&shared->values);
  context->arena = &shared->values;
  shared->value = document_read(context, shared->source, shared->shape, "the document");
  context->arena = own;
  shared->bytes_read = arena_used(&shared->values) - before;
  shared->state = SHARED_READ;
}

bool shared_take(Context *context, SharedRead *shared, const Shape *shape, Sharer *sharer,
                 Value *value) {
  if (UNLIKELY(!shared->shape_serial || sharer->covered_by != shared->shape_serial))
    widen(context, shared, shape, sharer);
  if (shared->state == SHARED_UNREAD) read_again(context, shared);
  if (shared->state == SHARED_REFUSED || shared->decimal != context->decimal) return false;
  // A reading of its own may take half of the call's memory, and the rest of the call a quarter.
  size_t factor = shared->shaped_by == sharer->serial ? 1 : NARROW_TO_WIDE;
  if (size_product(shared->bytes_read, factor) > context->max_memory / 2) return false;
  arena_set_limit(context->arena, context->max_memory / 4);
  set_steps_left(context, steps_left(context) / 4);
  context->lasting.document = &shared->values;
  *value = shared->value;
  return true;
}
