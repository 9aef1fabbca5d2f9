#include "json/index.h"

#include "base/hash.h"
#include "number/number.h"
#include "json/object.h"

typedef struct {
  Context *context;
  uint64_t nans; // NaN equals nothing, so each gets a hash of its own
} Hasher;

static uint64_t mix(uint64_t first, uint64_t second) {
  uint64_t both[] = {first, second};
  return hash_text((Text){(const char *)both, sizeof both});
}

static NEVER_INLINE uint64_t hash_number(Hasher *hasher, Number number) {
  int64_t integer;
  DigitStore store;
  if (number_to_integer(number, &integer)) return mix(VALUE_NUMBER, (uint64_t)integer);
  if (number_is_nan(number)) return mix(VALUE_UNDEFINED, ++hasher->nans);
  if (number.kind == NUMBER_DOUBLE) return mix(VALUE_NUMBER, (uint64_t)number.as.integer);
  Digits digits = digits_of(number, &store);
  return mix(hash_text(digits.text), (uint64_t)digits.exponent * 2 + digits.negative);
}

static uint64_t hash_value(Hasher *hasher, Value value) {
  check_stack(hasher->context);
  spend(hasher->context, 3);
  uint64_t hash = value.type;
  switch (value.type) {
  case VALUE_NUMBER: return hash_number(hasher, number_of(value));
  case VALUE_STRING: spend_bytes(hasher->context, value.length); return hash_text(string_of(value));
  case VALUE_ARRAY:
    for (size_t i = 0; i < value.length; i++)
      hash = mix(hash, hash_value(hasher, value.as.items[i]));
    return hash;
  case VALUE_OBJECT:
    // A sum, because the order of keys does not count.
    for (size_t i = 0; i < value.as.object->count; i++) {
      const Member *member = &value.as.object->members[i];
      hash += mix(hash_value(hasher, value_string(member->key)), hash_value(hasher, member->value));
    }
    return hash;
  case VALUE_BOOLEAN: return mix(hash, value.as.boolean);
  case VALUE_FUNCTION: return mix(hash, (uintptr_t)value.as.function);
  default: return mix(hash, 0);
  }
}

typedef struct {
  uint32_t check; // the high half of the hash
  uint32_t first; // position; NO_POSITION in a free slot
} Slot;

// Open addressing, at most half full, with a slot for each set of equal keys.
struct ValueIndex {
  const Value *keys;
  uint32_t *next; // for each position
  size_t mask;
  Slot slots[];
};

static uint64_t slots_for(size_t count) {
  uint64_t slots = 4;
  while (slots < 2 * (uint64_t)count) slots *= 2;
  return slots;
}

size_t value_index_size(size_t count) {
  return count_as_size(sizeof(ValueIndex) + slots_for(count) * sizeof(Slot) + count * UINT64_C(4));
}

// The number of the key's slot, or of the free one where it would go.
static size_t probe(Context *context, const ValueIndex *index, Value key, uint64_t hash) {
  spend(context, steps_to_reach(index->mask / 2));
  for (size_t at = (size_t)hash & index->mask;; at = (at + 1) & index->mask) {
    Slot slot = index->slots[at];
    if (slot.first == NO_POSITION) return at;
    if (slot.check == hash >> 32 && value_equal(context, index->keys[slot.first], key)) return at;
  }
}

// Going backwards puts each position at the head of its chain, which leaves the chains ascending.
const ValueIndex *value_index_build(Context *context, void *memory, Value keys) {
  ValueIndex *index = memory;
  size_t slots = (size_t)slots_for(keys.length);
  *index = (ValueIndex){keys.as.items, (uint32_t *)(index->slots + slots), slots - 1};
  memset(index->slots, 0xFF, slots * sizeof(Slot));
  Hasher hasher = {context, 0};
  for (uint32_t position = keys.length; position-- > 0;) {
    uint64_t hash = hash_value(&hasher, index->keys[position]);
    Slot *slot = &index->slots[probe(context, index, index->keys[position], hash)];
    index->next[position] = slot->first;
    *slot = (Slot){(uint32_t)(hash >> 32), position};
  }
  return index;
}

const ValueIndex *value_index_new(Context *context, Value keys) {
  return value_index_build(context, allocate(context, value_index_size(keys.length)), keys);
}

uint32_t value_index_first(Context *context, const ValueIndex *index, Value wanted) {
  uint64_t hash = hash_value(&(Hasher){context, 0}, wanted);
  return index->slots[probe(context, index, wanted, hash)].first;
}

uint32_t value_index_next(const ValueIndex *index, uint32_t position) {
  return index->next[position];
}

Value array_distinct(Context *context, Value array) {
  const ValueIndex *index = value_index_new(context, array);
  bool *repeats = memset(NEW_ARRAY(context, bool, array.length), 0, array.length);
  List kept = {0};
  for (size_t i = 0; i < array.length; i++) {
    if (index->next[i] != NO_POSITION) repeats[index->next[i]] = true;
    if (!repeats[i]) list_add(context, &kept, array.as.items[i]);
  }
  return list_finish(context, &kept);
}
