#include "bindings.h"

#include "rule.h"
#include "json/object.h"
#include "json/writer.h"

// Shorter bindings are quickly compared, and are offered to SQLite only now and then.
enum { LONG_BINDINGS = 256, FIRST_CHUNK = 2048 };

// `$` and `$$` are the language's own, and no binding's.
static void bind_without_dollar(Context *context, Object *bindings) {
  Member *root = object_find(context, bindings, TEXT("$"));
  if (root) {
    root->value = value_undefined();
    object_compact(context, bindings);
  }
  for (size_t i = 0, count = bindings->count; i < count; i++) {
    Member member = bindings->members[i];
    if (member.key.length < 2 || member.key.bytes[0] != '$' || member.key.bytes[1] == '$') continue;
    Value *slot = object_slot(context, bindings, text_slice(member.key, 1, member.key.length));
    if (slot->type == VALUE_UNDEFINED) *slot = member.value;
  }
}

static Value read_object(Context *context, Source source) {
  Value bindings = document_read(context, source, &shape_whole, "the bindings argument");
  if (bindings.type != VALUE_OBJECT) {
    fail(context, CODE_INVALID_ARGUMENTS, "bindings must be a JSON object, not %s",
         SHOWN(context, bindings));
  }
  bind_without_dollar(context, bindings.as.object);
  return bindings;
}

// Bindings lie in an arena of their own, which has the call's max_memory to itself, so that a
// call's budget is the same whether it reads them or finds them. The connection holds the last
// ones, a statement those that are constant, and a cursor its own last.
typedef struct KeptBindings {
  Value value; // UNDEFINED if reading failed
  Source source;
  bool decimal;
  size_t max_memory;
  int64_t max_stack;
  size_t references;
  Arena arena;
} KeptBindings;

void bindings_release(void *bindings) {
  KeptBindings *kept = bindings;
  if (!kept || --kept->references > 0) return;
  const Allocator *allocator = kept->arena.allocator;
  arena_free(&kept->arena);
  allocator->release(kept);
}

size_t bindings_size(const KeptBindings *kept) { return kept ? arena_used(&kept->arena) : 0; }

static bool were_read_alike(const KeptBindings *kept, const Context *context, int64_t max_stack) {
  return kept && kept->value.type == VALUE_OBJECT && kept->decimal == context->decimal &&
         kept->max_memory == context->max_memory && kept->max_stack == max_stack;
}

// Bindings that nothing else holds give their memory to the next ones.
static KeptBindings *vacate(Call *call, KeptBindings **holder) {
  USES_SQLITE(call->sqlite);
  KeptBindings *kept = *holder;
  if (kept && kept->references == 1) {
    arena_reset(&kept->arena);
    return kept;
  }
  bindings_release(kept);
  kept = *holder = sqlite3_malloc(sizeof *kept);
  if (!kept) fail_fatally(&call->context, FAILURE_MEMORY);
  kept->references = 1;
  arena_init(&kept->arena, call->context.arena->allocator, FIRST_CHUNK);
  return kept;
}

// Leaves these bindings in `*holder`, and reads them unless they are there already.
static KeptBindings *hold(Call *call, KeptBindings **holder, Source source, int64_t max_stack) {
  Context *context = &call->context;
  KeptBindings *kept = *holder;
  if (were_read_alike(kept, context, max_stack) && source_equal(kept->source, source)) return kept;
  kept = vacate(call, holder);
  kept->value = value_undefined();
  kept->decimal = context->decimal;
  kept->max_memory = context->max_memory;
  kept->max_stack = max_stack;
  Arena *own = context->arena;
  arena_set_limit(&kept->arena, context->max_memory);
  OwnSteps steps = steps_suspend(context, INT64_MAX / 2);
  context->arena = &kept->arena;
  kept->source = (Source){text_copy(context, source.content), source.is_blob};
  kept->value = read_object(context, kept->source);
  context->arena = own;
  steps_resume(context, steps);
  return kept;
}

static void offer(Call *call, KeptBindings *kept) {
  USES_SQLITE(call->sqlite);
  if (kept->source.content.length > LONG_BINDINGS ||
      ++call->connection->binds % CALLS_PER_OFFER == 0) {
    kept->references++;
    sqlite3_set_auxdata(call->sql, BINDINGS, kept, bindings_release);
  }
}

Value bindings_read(Call *call, int64_t max_stack) {
  USES_SQLITE(call->sqlite);
  Context *context = &call->context;
  Source source = call_source(call, BINDINGS);
  if (!source.content.bytes) return value_undefined();
  KeptBindings *kept = call->sql ? sqlite3_get_auxdata(call->sql, BINDINGS) : NULL;
  if (!were_read_alike(kept, context, max_stack)) {
    call->has_kept |= call->sql && source.content.length > LONG_BINDINGS;
    kept = hold(call, call->sql ? &call->connection->bindings : call->cursor_bindings, source,
                max_stack);
    if (call->sql) offer(call, kept);
  }
  context->lasting.bindings = &kept->arena;
  return kept->value;
}
