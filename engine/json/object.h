// An object keeps its members in the order their keys first came. A small one is searched in
// line, and a large one has a hash index, so it also serves as the engine's map and set.
#ifndef RULEMATH_JSON_OBJECT_H
#define RULEMATH_JSON_OBJECT_H

#include "json/value.h"

typedef struct {
  Text key;
  Value value;
} Member;

struct Object {
  uint32_t count, capacity;
  Member *members;
  struct ObjectIndex *index; // NULL while the object is small
};

static ALWAYS_INLINE Object *object_new(Context *context, size_t capacity) {
  Object *object = allocate(context, sizeof(Object) + capacity * sizeof(Member));
  *object = (Object){0, (uint32_t)capacity, (Member *)(object + 1), NULL};
  return object;
}

Member *object_find_indexed(Context *context, const Object *object, Text key);

// The member, or NULL.
static ALWAYS_INLINE Member *object_find(Context *context, const Object *object, Text key) {
  if (UNLIKELY(object->index || key.length > 64)) return object_find_indexed(context, object, key);
  for (Member *member = object->members, *end = member + object->count; member < end; member++) {
    if (text_equal(member->key, key)) return member;
  }
  return NULL;
}

// The value, or UNDEFINED.
static ALWAYS_INLINE Value object_get(Context *context, const Object *object, Text key) {
  const Member *member = object_find(context, object, key);
  return member ? member->value : value_undefined();
}

// The key's value, added as UNDEFINED if the key is new. The pointer lasts until the next add.
Value *object_slot(Context *context, Object *object, Text key);

static inline void object_put(Context *context, Object *object, Text key, Value value) {
  *object_slot(context, object, key) = value;
}

static inline Value object_of_two(Context *context, Text key, Value value, Text other_key,
                                  Value other_value) {
  Object *object = object_new(context, 2);
  object_put(context, object, key, value);
  object_put(context, object, other_key, other_value);
  return value_object(object);
}

// Drops the members whose value has been set to UNDEFINED.
void object_compact(Context *context, Object *object);

// The members as JavaScript enumerates them: keys that are array indexes first, by number.
const Member *object_javascript_order(Context *context, const Object *object);

// Whether the key is how JavaScript spells an array index, and if so the index.
bool key_to_index(Text key, uint32_t *index);

#endif
