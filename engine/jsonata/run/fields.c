#include "jsonata/run/fields.h"

#include "base/buffer.h"
#include "base/suggest.h"

static void collect_field(Context *context, List *found, Value array, Text name) {
  check_stack(context);
  spend(context, 1 + array.length);
  for (size_t i = 0; i < array.length; i++) {
    Value item = array.as.items[i];
    if (item.type == VALUE_OBJECT) {
      list_spread(context, found, object_get(context, item.as.object, name));
    } else if (item.type == VALUE_ARRAY) {
      collect_field(context, found, item, name);
    }
  }
}

Value field_of(Context *context, Value value, Text name) {
  if (value.type == VALUE_OBJECT) return object_get(context, value.as.object, name);
  if (value.type != VALUE_ARRAY) return value_undefined();
  List found = {0};
  collect_field(context, &found, value, name);
  return sequence_finish(context, &found);
}

void fail_missing_field(Context *context, Value holder, Text name, Text path) {
  Suggestion suggestion = {.wanted = name};
  for (size_t i = 0; holder.type == VALUE_OBJECT && i < holder.as.object->count; i++) {
    spend(context, 8 + 8 * (name.length < 64 ? name.length : 64));
    suggestion_offer(&suggestion, holder.as.object->members[i].key);
  }
  fail(context, CODE_MISSING_DATA, "the data has no %s%s", QUOTED(path),
       suggestion_hint(&suggestion));
}

// The names, and perhaps the variable, that lead up to a step and with it.
static COLD Text path_up_to(Context *context, const Node *step) {
  const Nodes *steps = &((const Node *)step->prepared)->items;
  Buffer path = {.context = context};
  for (size_t i = 0; steps->at[i] != step; i++) {
    const Node *earlier = steps->at[i];
    if (earlier->kind == NODE_SORT || earlier->kind == NODE_CONTEXT) continue;
    if (suffix_of(earlier)->focus.length) continue;
    if (earlier->kind == NODE_VARIABLE) buffer_add_byte(&path, '$');
    bool is_named = earlier->kind == NODE_VARIABLE || earlier->kind == NODE_NAME;
    buffer_add(&path, is_named ? earlier->name : TEXT("(...)"));
    buffer_add_byte(&path, '.');
  }
  buffer_add(&path, step->name);
  return buffer_finish(&path);
}

// No input is no data that could lack the field.
static NEVER_INLINE void require_field(const Node *step, Value value, const Scope *scope) {
  Context *context = scope->context;
  check_stack(context);
  spend(context, 1);
  if (value.type == VALUE_UNDEFINED || is_sql_null(scope, value)) return;
  if (value.type == VALUE_ARRAY) {
    for (size_t i = 0; i < value.length; i++) require_field(step, value.as.items[i], scope);
  } else if (value.type != VALUE_OBJECT || !object_find(context, value.as.object, step->name)) {
    context->place = &step->place;
    fail_missing_field(context, value, step->name, path_up_to(context, step));
  }
}

Value evaluate_name(const Node *node, Value input, Scope *scope) {
  if (UNLIKELY(node->must_exist)) require_field(node, input, scope);
  return field_of(scope->context, input, node->name);
}

// Adds what is not an array, and with `descends` everything inside objects too.
static void collect_all(Context *context, List *found, Value value, bool descends) {
  check_stack(context);
  spend(context, 1);
  if (value.type == VALUE_ARRAY) {
    for (size_t i = 0; i < value.length; i++)
      collect_all(context, found, value.as.items[i], descends);
    return;
  }
  list_add(context, found, value);
  if (!descends || value.type != VALUE_OBJECT) return;
  const Member *members = object_javascript_order(context, value.as.object);
  for (size_t i = 0; i < value.as.object->count; i++) {
    collect_all(context, found, members[i].value, true);
  }
}

// Once an array is among the values, the result is an array and no sequence.
Value evaluate_wildcard(const Node *node, Value input, Scope *scope) {
  (void)node;
  Context *context = scope->context;
  input = unwrap_input(input);
  bool is_object = input.type == VALUE_OBJECT;
  if (!is_object && input.type != VALUE_ARRAY) return value_undefined();
  const Member *members = is_object ? object_javascript_order(context, input.as.object) : NULL;
  size_t count = is_object ? input.as.object->count : input.length;
  List found = {0};
  bool met_array = false;
  for (size_t i = 0; i < count; i++) {
    Value value = is_object ? members[i].value : input.as.items[i];
    met_array |= value.type == VALUE_ARRAY;
    collect_all(context, &found, value, false);
  }
  return met_array ? list_finish(context, &found) : sequence_finish(context, &found);
}

Value evaluate_descendants(const Node *node, Value input, Scope *scope) {
  (void)node;
  if (input.type == VALUE_UNDEFINED) return input;
  List found = {0};
  collect_all(scope->context, &found, input, true);
  return found.count == 1 ? found.items[0] : sequence_finish(scope->context, &found);
}
