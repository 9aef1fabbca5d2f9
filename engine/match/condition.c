#include "match/condition.h"

#include "base/buffer.h"
#include "json/object.h"

// No key holds the byte 0xFF, so it can stand between them.
Field field_at(Context *context, const Path *path, bool has_items) {
  Buffer name = {.context = context};
  buffer_add_byte(&name, has_items ? '[' : '$');
  for (size_t i = 0; i < path->count; i++) {
    spend(context, 1 + path->steps[i].key.length / 16);
    buffer_add_byte(&name, '\xFF');
    buffer_add(&name, path->steps[i].key);
  }
  return (Field){*path, has_items, buffer_finish(&name)};
}

Condition condition_of_test(Context *context, Test test) {
  spans_tidy(context, &test.spans);
  return test.spans.count > 0 ? (Condition){.kind = CONDITION_TEST, .test = test} : NEVER;
}

void condition_add(Context *context, Condition *whole, Condition part) {
  bool is_alike = part.kind == whole->kind;
  for (size_t i = 0; i < (is_alike ? part.count : 1); i++) {
    spend(context, 1);
    PUSH(context, whole->parts, whole->count, whole->capacity, is_alike ? part.parts[i] : part);
  }
}

static void unite(Context *context, Test *test, const Test *other) {
  for (size_t i = 0; i < other->spans.count; i++) {
    spans_add(context, &test->spans, other->spans.items[i]);
  }
  test->as_number |= other->as_number;
  test->as_text |= other->as_text;
}

// Two tests are one only if a value must pass both by the same reading. "50" is above 7 as a
// number and below "7" as text, and an array may pass each test with another item.
static bool intersect(Context *context, Test *test, const Test *other) {
  if (test->field.has_items || test->as_number & other->as_text || test->as_text & other->as_number)
    return false;
  test->spans = spans_intersect(context, test->spans, other->spans);
  test->as_number &= other->as_number;
  test->as_text &= other->as_text;
  return true;
}

// Whether an earlier part, which `places` finds by its field, has taken the test in.
static bool absorb(Context *context, Condition *whole, Object *places, const Test *test) {
  Value *place = object_slot(context, places, test->field.name);
  if (place->type == VALUE_UNDEFINED) {
    *place = value_integer((int64_t)whole->count);
    return false;
  }
  Test *earlier = &whole->parts[place->as.number.integer].test;
  if (whole->kind == CONDITION_ALL) return intersect(context, earlier, test);
  unite(context, earlier, test);
  return true;
}

Condition condition_finish(Context *context, Condition whole) {
  Object *places = object_new(context, 4);
  size_t count = whole.count;
  whole.count = 0;
  for (size_t i = 0; i < count; i++) {
    Condition part = whole.parts[i];
    if (part.kind == CONDITION_TEST && absorb(context, &whole, places, &part.test)) continue;
    if (part.kind != CONDITION_TEST && part.count == 0) return part;
    whole.parts[whole.count++] = part;
  }
  for (size_t i = 0; i < whole.count; i++) {
    Condition *part = &whole.parts[i];
    if (part->kind != CONDITION_TEST) continue;
    if (part->test.spans.count == 0) return NEVER;
    if (whole.kind == CONDITION_ANY) spans_tidy(context, &part->test.spans);
  }
  return whole.count == 1 ? whole.parts[0] : whole;
}
