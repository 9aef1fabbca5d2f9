// JSONata has two kinds of array. One that stands in the document or is built by [...] is a value
// like any other. A sequence is the matches of an expression: it is flattened into the sequence
// around it, is no value when it is empty, and is its item when it has one. Flags on the Value tell
// them apart. Either kind may hold UNDEFINED, which is written as null.
#ifndef RULEMATH_JSONATA_RUN_SEQUENCE_H
#define RULEMATH_JSONATA_RUN_SEQUENCE_H

#include "json/value.h"

enum {
  ARRAY_SEQUENCE = 1,
  ARRAY_KEEPS_SINGLETON = 2, // a sequence that stays an array with one item
  ARRAY_STAYS_NESTED = 4,    // a path does not flatten it
  ARRAY_WRAPS_INPUT = 8,     // holds an input that is an array, so that paths take it as one item
  ARRAY_OF_TUPLES = 16,      // see tuples.h
};

static ALWAYS_INLINE bool is_array_with(Value value, unsigned flag) {
  return value.type == VALUE_ARRAY && (value.flags & flag);
}

static ALWAYS_INLINE Value flagged(Value array, unsigned flags) {
  array.head |= value_head(VALUE_UNDEFINED, flags, 0);
  return array;
}

static ALWAYS_INLINE Value sequence_finish(Context *context, List *list) {
  return flagged(list_finish(context, list), ARRAY_SEQUENCE);
}

static ALWAYS_INLINE Value array_of_one(Context *context, Value item) {
  Value *items = NEW_ARRAY(context, Value, 1);
  *items = item;
  return value_array(items, 1);
}

static ALWAYS_INLINE Value as_array(Context *context, Value value) {
  return type_of(value) == VALUE_ARRAY ? value : array_of_one(context, value);
}

// Adds an array's items, or any other value itself. UNDEFINED adds nothing.
static ALWAYS_INLINE void list_spread(Context *context, List *list, Value value) {
  if (value.type == VALUE_ARRAY) {
    list_add_all(context, list, value);
  } else if (value.type != VALUE_UNDEFINED) {
    list_add(context, list, value);
  }
}

// What a sequence comes to as the value of an expression.
static ALWAYS_INLINE Value settle(Value value, bool keeps_array) {
  if (!is_array_with(value, ARRAY_SEQUENCE)) return value;
  if (keeps_array) value = flagged(value, ARRAY_KEEPS_SINGLETON);
  if (value.length == 0) return value_undefined();
  return value.length > 1 || (value.flags & ARRAY_KEEPS_SINGLETON) ? value : value.as.items[0];
}

// A document, or the context given to $eval, as an input.
static inline Value wrap_input(Context *context, Value value) {
  if (value.type != VALUE_ARRAY || (value.flags & ARRAY_SEQUENCE)) return value;
  return flagged(array_of_one(context, value), ARRAY_SEQUENCE | ARRAY_WRAPS_INPUT);
}

static inline Value unwrap_input(Value input) {
  return is_array_with(input, ARRAY_WRAPS_INPUT) ? input.as.items[0] : input;
}

#endif
