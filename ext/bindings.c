#include "bindings.h"

#include "rule.h"
#include "json/object.h"
#include "json/writer.h"

// Reading shorter bindings again costs less than offering them to SQLite on every row.
enum { LONG_BINDINGS = 256 };

// `$` and `$$` are the language's own, and no binding's.
static void bind_without_dollar(Context *context, Object *bindings) {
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

typedef struct {
  Value value;
  bool decimal;
  size_t limit;
} KeptBindings;

static const void *keep_bindings(Call *call) {
  Context *context = &call->context;
  Source source = call_source(call, BINDINGS);
  source.content = text_copy(context, source.content);
  KeptBindings *kept = NEW(context, KeptBindings);
  *kept = (KeptBindings){read_object(context, source), context->decimal, context->arena->limit};
  return kept;
}

Value bindings_read(Call *call) {
  Context *context = &call->context;
  Source source = call_source(call, BINDINGS);
  if (!source.content.bytes) return value_undefined();
  if (source.content.length <= LONG_BINDINGS) return read_object(context, source);
  const KeptBindings *kept = call_keep(call, BINDINGS, keep_bindings);
  if (kept->decimal != context->decimal || kept->limit != context->arena->limit) {
    call_forget(call, BINDINGS);
    kept = call_keep(call, BINDINGS, keep_bindings);
  }
  return kept->value;
}
