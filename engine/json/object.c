#include "json/object.h"

#include "base/hash.h"
#include "base/sort.h"

enum { MOST_UNINDEXED = 16, HASH_STEPS = 2, MOST_MEMBERS = 1 << 30 };

typedef struct {
  uint32_t hash;
  uint32_t number; // of the member, from 1; 0 for a free slot
} Slot;

// Open addressing, at most three quarters full.
typedef struct ObjectIndex {
  size_t mask;
  Slot slots[];
} ObjectIndex;

static uint32_t hash_key(Context *context, const Object *object, Text key) {
  spend(context, HASH_STEPS + key.length / 16 + steps_to_reach(object->count));
  return (uint32_t)hash_text(key);
}

// The key's slot, or the free one where it would go.
static Slot *probe(const Object *object, Text key, uint32_t hash) {
  for (size_t at = hash;; at++) {
    Slot *slot = &object->index->slots[at & object->index->mask];
    if (slot->number == 0) return slot;
    if (slot->hash == hash && text_equal(object->members[slot->number - 1].key, key)) return slot;
  }
}

// Also takes long keys, so that comparing them is paid for.
Member *object_find_indexed(Context *context, const Object *object, Text key) {
  if (object->index) {
    uint32_t number = probe(object, key, hash_key(context, object, key))->number;
    return number ? &object->members[number - 1] : NULL;
  }
  for (size_t i = 0; i < object->count; i++) {
    if (object->members[i].key.length == key.length) spend_bytes(context, key.length);
    if (text_equal(object->members[i].key, key)) return &object->members[i];
  }
  return NULL;
}

static void build_index(Context *context, Object *object) {
  size_t size = 2 * (size_t)MOST_UNINDEXED;
  while (size < 2 * (size_t)object->count) size *= 2;
  size_t old_bytes =
      object->index ? sizeof(ObjectIndex) + (object->index->mask + 1) * sizeof(Slot) : 0;
  size_t bytes = sizeof(ObjectIndex) + size * sizeof(Slot);
  object->index = memset(reallocate(context, object->index, old_bytes, bytes), 0, bytes);
  object->index->mask = size - 1;
  for (uint32_t i = 0; i < object->count; i++) {
    uint32_t hash = hash_key(context, object, object->members[i].key);
    *probe(object, object->members[i].key, hash) = (Slot){hash, i + 1};
  }
}

static NEVER_INLINE void grow_members(Context *context, Object *object) {
  if (object->count >= MOST_MEMBERS) fail_limit(context, "an object would have over 2^30 keys");
  size_t capacity = (size_t)object->capacity + object->capacity / 2 + 4;
  size_t size = object->count * sizeof(Member);
  if (object->members == (Member *)(object + 1)) {
    object->members = memcpy(NEW_ARRAY(context, Member, capacity), object->members, size);
  } else {
    object->members = reallocate(context, object->members, size, capacity * sizeof(Member));
  }
  object->capacity = (uint32_t)capacity;
}

static ALWAYS_INLINE Value *append(Context *context, Object *object, Text key) {
  if (object->count == object->capacity) grow_members(context, object);
  Member *member = &object->members[object->count++];
  *member = (Member){key, value_undefined()};
  return &member->value;
}

static NEVER_INLINE Value *indexed_slot(Context *context, Object *object, Text key) {
  if (!object->index || object->count > object->index->mask / 4 * 3) build_index(context, object);
  uint32_t hash = hash_key(context, object, key);
  Slot *slot = probe(object, key, hash);
  if (slot->number) return &object->members[slot->number - 1].value;
  Value *value = append(context, object, key);
  *slot = (Slot){hash, object->count};
  return value;
}

Value *object_slot(Context *context, Object *object, Text key) {
  if (object->count >= MOST_UNINDEXED) return indexed_slot(context, object, key);
  Member *member = object_find(context, object, key);
  return member ? &member->value : append(context, object, key);
}

void object_compact(Context *context, Object *object) {
  uint32_t kept = 0;
  spend(context, object->count);
  for (size_t i = 0; i < object->count; i++) {
    if (object->members[i].value.type != VALUE_UNDEFINED)
      object->members[kept++] = object->members[i];
  }
  if (kept == object->count) return;
  object->count = kept;
  object->index = NULL;
  if (kept > MOST_UNINDEXED) build_index(context, object);
}

bool key_to_index(Text key, uint32_t *index) {
  if (key.length == 0 || key.length > 10 || (key.bytes[0] == '0' && key.length > 1)) return false;
  uint64_t number = 0;
  for (size_t i = 0; i < key.length; i++) {
    if (!is_digit(key.bytes[i])) return false;
    number = number * 10 + digit_value(key.bytes[i]);
  }
  *index = (uint32_t)number;
  return number < UINT32_MAX;
}

static uint32_t javascript_rank(Text key) {
  uint32_t index;
  return key_to_index(key, &index) ? index : UINT32_MAX;
}

static bool ranks_later(void *object, size_t left, size_t right) {
  const Member *members = ((const Object *)object)->members;
  return javascript_rank(members[left].key) > javascript_rank(members[right].key);
}

const Member *object_javascript_order(Context *context, const Object *object) {
  size_t in_order = 1;
  while (in_order < object->count && !ranks_later((void *)object, in_order - 1, in_order))
    in_order++;
  spend(context, in_order / 4);
  if (in_order >= object->count) return object->members;
  const uint32_t *order = sort_order(context, object->count, ranks_later, (void *)object);
  Member *members = NEW_ARRAY(context, Member, object->count);
  for (size_t i = 0; i < object->count; i++) members[i] = object->members[order[i]];
  return members;
}
