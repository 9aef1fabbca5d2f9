#include "json/distinct.h"

#include "base/hash.h"
#include "number/digits.h"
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
  default: return mix(hash, value.as.boolean);
  }
}

typedef struct {
  uint32_t hash;
  uint32_t item; // from 1; 0 for a free slot
} Slot;

Value array_distinct(Context *context, Value array) {
  size_t size = 4;
  while (size < 2 * (size_t)array.length) size *= 2;
  Slot *slots = NEW_ARRAY(context, Slot, size);
  memset(slots, 0, size * sizeof *slots);
  Hasher hasher = {context, 0};
  List kept = {0};
  for (size_t i = 0; i < array.length; i++) {
    Value item = array.as.items[i];
    uint64_t hash = hash_value(&hasher, item);
    spend(context, steps_to_reach(array.length));
    uint32_t check = (uint32_t)(hash >> 32);
    size_t at = hash & (size - 1);
    while (slots[at].item && (slots[at].hash != check ||
                              !value_equal(context, array.as.items[slots[at].item - 1], item))) {
      at = (at + 1) & (size - 1);
    }
    if (slots[at].item) continue;
    slots[at] = (Slot){check, (uint32_t)i + 1};
    list_add(context, &kept, item);
  }
  return list_finish(context, &kept);
}
