// How the text and JSONB readers build containers, with little waste and few copies.
#ifndef RULEMATH_JSON_BUILDER_H
#define RULEMATH_JSON_BUILDER_H

#include "base/utf8.h"
#include "json/object.h"
#include "json/shape.h"

// An object of which a shape wants some fields. It never outgrows its first allocation.
typedef struct {
  Object *object;
  uint32_t seen; // a bit for each field
} Fields;

static ALWAYS_INLINE Fields fields_start(Context *context, const Shape *shape, Value *value) {
  *value = value_object(object_new(context, shape->field_count));
  return (Fields){value->as.object, 0};
}

// Where the field's value goes. A repeated key takes the place of the earlier one.
static ALWAYS_INLINE Value *fields_slot(Fields *fields, const Shape *shape, int field) {
  Text key = shape->fields[field].key;
  Member *member = fields->object->members;
  if (UNLIKELY(fields->seen >> field & 1)) {
    while (!text_equal(member->key, key)) member++;
  } else {
    fields->seen |= UINT32_C(1) << field;
    member += fields->object->count++;
    member->key = key;
  }
  return &member->value;
}

// A whole object starts with room for as many members as the last one at its depth had.
typedef struct {
  uint8_t at_depth[8];
} ObjectSizes;

static ALWAYS_INLINE Object *members_start(Context *context, const ObjectSizes *sizes,
                                           size_t depth) {
  return object_new(context, sizes->at_depth[depth % sizeof sizes->at_depth]);
}

static ALWAYS_INLINE Value members_finish(ObjectSizes *sizes, size_t depth, Object *object) {
  sizes->at_depth[depth % sizeof sizes->at_depth] =
      (uint8_t)(object->count < 64 ? object->count : 64);
  return value_object(object);
}

static ALWAYS_INLINE Value items_finish(Context *context, List *list) {
  if (list->count > 0) {
    list->items = reallocate(context, list->items, list->capacity * sizeof(Value),
                             list->count * sizeof(Value));
  }
  return list_finish(context, list);
}

#endif
