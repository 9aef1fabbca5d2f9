#include "jsonata/run/transform.h"

#include "jsonata/run/procedure.h"
#include "jsonata/run/selection.h"
#include "jsonata/run/strings.h"
#include "json/writer.h"

// This is the one place where a built object changes. A pattern can also reach objects outside
// the copy, through a variable, and those must stay as they are. So each copy has a serial number,
// which the Values of its objects carry in their otherwise unused length.
static Value copy_of(Context *context, Value value, uint32_t serial) {
  check_stack(context);
  spend(context, 2);
  switch (value.type) {
  case VALUE_UNDEFINED: return value_null();
  case VALUE_FUNCTION: return value_string(TEXT(""));
  case VALUE_NUMBER:
    if (number_is_nan(number_of(value))) return value_null();
    return value_number(jsonata_written_number(context, number_of(value)));
  case VALUE_ARRAY: {
    Value *items = NEW_ARRAY(context, Value, value.length + (size_t)1);
    for (size_t i = 0; i < value.length; i++)
      items[i] = copy_of(context, value.as.items[i], serial);
    return value_array(items, value.length);
  }
  case VALUE_OBJECT: {
    const Object *from = value.as.object;
    Value copy = value_object(object_new(context, from->count));
    for (size_t i = 0; i < from->count; i++) {
      const Member *member = &from->members[i];
      object_put(context, copy.as.object, member->key, copy_of(context, member->value, serial));
    }
    copy.length = serial;
    return copy;
  }
  default: return value;
  }
}

Value jsonata_clone(Context *context, Value value) {
  return copy_of(context, unwrap_input(value), 0);
}

typedef struct {
  Procedure procedure;
  const Node *node;
  Scope *scope;
} Transformer;

// `target` is NULL for a match that cannot be changed.
static void update(const Transformer *transformer, Value match, Object *target) {
  Context *context = transformer->scope->context;
  const Node *node = transformer->node->left;
  Value changes = jsonata_evaluate(node, match, transformer->scope);
  if (changes.type == VALUE_UNDEFINED) return;
  if (changes.type != VALUE_OBJECT) {
    context->place = &node->place;
    fail(context, "T2011", "a transform's update must be an object, not %s",
         SHOWN(context, changes));
  }
  const Object *from = changes.as.object;
  if (from->count > 0 && match.type != VALUE_OBJECT && match.type != VALUE_ARRAY) {
    context->place = &transformer->node->test->place;
    fail(context, "T2011", "a transform updates objects, and its pattern matches %s",
         SHOWN(context, match));
  }
  spend(context, 2 * (size_t)from->count);
  for (size_t i = 0; target && i < from->count; i++) {
    object_put(context, target, from->members[i].key, from->members[i].value);
    selections_note_change(transformer->scope, from->members[i].key);
  }
}

static void delete_fields(const Transformer *transformer, Value match, Object *target) {
  Context *context = transformer->scope->context;
  const Node *node = transformer->node->right;
  Value names = node ? jsonata_evaluate(node, match, transformer->scope) : value_undefined();
  if (names.type == VALUE_UNDEFINED) return;
  names = as_array(context, names);
  spend(context, 2 * (size_t)names.length + (target ? target->count : 0));
  for (size_t i = 0; i < names.length; i++) {
    Value name = names.as.items[i];
    if (name.type != VALUE_STRING) {
      context->place = &node->place;
      fail(context, "T2012", "a transform deletes fields by name, and %s is no string",
           SHOWN(context, name));
    }
    Member *member = target ? object_find(context, target, string_of(name)) : NULL;
    if (!member) continue;
    member->value = value_undefined();
    selections_note_change(transformer->scope, member->key);
  }
  if (target) object_compact(context, target);
}

// A user may bind $clone to a function that prepares the argument.
static Value original_of(const Invocation *call, const Scope *scope) {
  const Value *clone = scope_find(scope, TEXT("clone"));
  if (!clone) return argument(call, 0);
  if (clone->type != VALUE_FUNCTION) {
    fail(call->context, "T2013", "a transform calls $clone, which is bound to %s",
         SHOWN(call->context, *clone));
  }
  return call_back(call, *clone, call->arguments, 1);
}

static Value run_transformer(const Invocation *call) {
  Context *context = call->context;
  const Transformer *transformer = (const Transformer *)call->procedure;
  Session *session = call->scope->session;
  Value original = original_of(call, transformer->scope);
  if (original.type == VALUE_UNDEFINED) return original;
  if (session->clones == UINT32_MAX)
    fail_limit(context, "a call may run fewer than 2^32 transforms");
  uint32_t serial = ++session->clones;
  Value copy = copy_of(context, original, serial);
  Value matches = jsonata_evaluate(transformer->node->test, copy, transformer->scope);
  if (matches.type == VALUE_UNDEFINED) return copy;
  matches = as_array(context, matches);
  for (size_t i = 0; i < matches.length; i++) {
    Value match = matches.as.items[i];
    Object *target = match.type == VALUE_OBJECT && match.length == serial ? match.as.object : NULL;
    update(transformer, match, target);
    delete_fields(transformer, match, target);
  }
  return copy;
}

Value evaluate_transform(const Node *node, Value input, Scope *scope) {
  (void)input;
  static const uint32_t parameters[] = {TAKES_OBJECT | TAKES_ARRAY | NEEDED};
  Transformer *transformer = NEW_ARRAY(scope->context, Transformer, 1);
  *transformer = (Transformer){{NULL, run_transformer, {parameters, 1}, 1}, node, scope};
  return value_procedure(&transformer->procedure);
}
