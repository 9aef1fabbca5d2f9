#include "json/value.h"

#include "base/run.h"
#include "json/object.h"

void list_reserve(Context *context, List *list, size_t extra) {
  if (extra <= list->capacity - list->count) return;
  if (extra > UINT32_MAX - list->count)
    fail_limit(context, "an array would have 2^32 items or more");
  size_t capacity = list->capacity + list->capacity / 2 + 8;
  if (capacity < list->count + extra || list->capacity == 0) capacity = list->count + extra;
  if (capacity < 4) capacity = 4;
  if (capacity > UINT32_MAX) capacity = UINT32_MAX;
  list->items =
      reallocate(context, list->items, list->capacity * sizeof(Value), capacity * sizeof(Value));
  list->capacity = capacity;
}

void list_add_all(Context *context, List *list, Value array) {
  if (array.length == 0) return;
  spend(context, 1 + array.length / 4);
  list_reserve(context, list, array.length);
  memcpy(list->items + list->count, array.as.items, array.length * sizeof(Value));
  list->count += array.length;
}

Value value_join(Context *context, Value left, Value right) {
  size_t unit = left.type == VALUE_ARRAY ? sizeof(Value) : 1;
  if (right.length > UINT32_MAX - left.length) {
    fail_limit(context, "a joined %s would be 2^32 long or more", value_type_name(left));
  }
  Value joined = left.length == 0 ? right : left;
  joined.flags = 0;
  if (left.length == 0 || right.length == 0) return joined;
  Span span = run_join(context, (Span){left.as.bytes, left.length * unit, left.run},
                       (Span){right.as.bytes, right.length * unit, right.run});
  joined.as.bytes = span.bytes;
  joined.length += right.length;
  joined.run = span.run;
  return joined;
}

static bool objects_equal(Context *context, const Object *left, const Object *right) {
  if (left->count != right->count) return false;
  for (size_t i = 0; i < left->count; i++) {
    const Member *member = &left->members[i];
    if (!value_equal(context, member->value, object_get(context, right, member->key))) return false;
  }
  return true;
}

bool value_equal(Context *context, Value left, Value right) {
  spend(context, 1);
  if (left.type != right.type) return false;
  switch (left.type) {
  case VALUE_BOOLEAN: return left.as.boolean == right.as.boolean;
  case VALUE_NUMBER: return number_compare(number_of(left), number_of(right)) == ORDER_EQUAL;
  case VALUE_STRING:
    if (left.length == right.length) spend_bytes(context, left.length);
    return text_equal(string_of(left), string_of(right));
  case VALUE_ARRAY:
    check_stack(context);
    if (left.length != right.length) return false;
    for (size_t i = 0; i < left.length; i++) {
      if (!value_equal(context, left.as.items[i], right.as.items[i])) return false;
    }
    return true;
  case VALUE_OBJECT:
    check_stack(context);
    return objects_equal(context, left.as.object, right.as.object);
  case VALUE_FUNCTION: return left.as.function == right.as.function;
  default: return true;
  }
}

const char *value_type_name(Value value) {
  static const char *const names[] = {"undefined", "null",  "boolean", "number",
                                      "string",    "array", "object",  "function"};
  return names[value.type];
}
