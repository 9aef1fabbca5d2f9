// An Object as a map from bytes to pointers.
#ifndef RULEMATH_MATCH_POINTERS_H
#define RULEMATH_MATCH_POINTERS_H

#include "json/object.h"

// NULL for a key that is not there.
static inline void *pointer_get(Context *context, const Object *map, Text key) {
  const Member *member = object_find(context, map, key);
  return member ? (void *)member->value.as.function : NULL;
}

// The map keeps the key's bytes, and does not copy them.
static inline void pointer_put(Context *context, Object *map, Text key, const void *pointer) {
  object_put(context, map, key, (Value){.head = VALUE_FUNCTION, .as.function = pointer});
}

#endif
