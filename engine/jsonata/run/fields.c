#include "jsonata/run/fields.h"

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

Value evaluate_name(const Node *node, Value input, Scope *scope) {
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
