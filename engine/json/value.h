// A Value is a JSON value in sixteen bytes, passed and returned in two registers.
//
// Booleans and numbers lie in the Value itself. A string or an array is a pointer and a length,
// so a slice of either is free; a string read from a document points into the document until an
// escape forces a copy. An object is a pointer to its members (object.h). Whatever a Value
// points to outlives the call, and does not change once it is built.
//
// Two types are not JSON. UNDEFINED is the absence of a value, and is all zero bits. FUNCTION
// belongs to the front end that made it.
#ifndef RULEMATH_JSON_VALUE_H
#define RULEMATH_JSON_VALUE_H

#include "number/number.h"

typedef enum {
  VALUE_UNDEFINED,
  VALUE_NULL,
  VALUE_BOOLEAN,
  VALUE_NUMBER,
  VALUE_STRING,
  VALUE_ARRAY,
  VALUE_OBJECT,
  VALUE_FUNCTION,
} ValueType;

typedef struct Object Object;

typedef struct Value {
  union {
    struct {
      uint8_t type;
      uint8_t flags;   // a number's kind; on any other, the front end's to use
      uint16_t run;    // see base/run.h
      uint32_t length; // a string's bytes, an array's items, or a number's exponent
    };
    uint64_t head; // all four: a word that is written in parts is slow to read back whole
  };
  union {
    uint64_t boolean;
    NumberPayload number;
    const char *bytes;
    const struct Value *items;
    Object *object;
    const void *function;
  } as;
} Value;

static ALWAYS_INLINE uint64_t value_head(ValueType type, unsigned flags, size_t length) {
  return type | flags << 8 | (uint64_t)length << 32;
}

static ALWAYS_INLINE Value value_undefined(void) { return (Value){.head = 0}; }
static ALWAYS_INLINE Value value_null(void) { return (Value){.head = VALUE_NULL}; }

static ALWAYS_INLINE Value value_boolean(bool boolean) {
  return (Value){.head = VALUE_BOOLEAN, .as.boolean = boolean};
}

static ALWAYS_INLINE Value value_number(Number number) {
  return (Value){.head = value_head(VALUE_NUMBER, number.kind, (uint32_t)number.exponent),
                 .as.number = number.as};
}

static ALWAYS_INLINE Value value_integer(int64_t integer) {
  return value_number(number_integer(integer));
}

static ALWAYS_INLINE Value value_string(Text text) {
  return (Value){.head = value_head(VALUE_STRING, 0, text.length), .as.bytes = text.bytes};
}

static ALWAYS_INLINE Value value_array(const Value *items, size_t count) {
  return (Value){.head = value_head(VALUE_ARRAY, 0, count), .as.items = items};
}

static ALWAYS_INLINE Value value_object(Object *object) {
  return (Value){.head = VALUE_OBJECT, .as.object = object};
}

// As `type` and `length`, for hot code: reading the whole word keeps the Value in registers.
static ALWAYS_INLINE ValueType type_of(Value value) { return (ValueType)(value.head & 0xFF); }
static ALWAYS_INLINE size_t length_of(Value value) { return value.head >> 32; }

static ALWAYS_INLINE Number number_of(Value value) {
  return (Number){(NumberKind)(value.head >> 8 & 0xFF), (int32_t)(value.head >> 32),
                  value.as.number};
}

static ALWAYS_INLINE Text string_of(Value value) {
  return (Text){value.as.bytes, length_of(value)};
}

// An array under construction. Start one with `List list = {0}`.
typedef struct {
  Value *items;
  size_t count, capacity;
} List;

void list_reserve(Context *context, List *list, size_t extra);

// Adds an item for the caller to fill.
static ALWAYS_INLINE Value *list_slot(Context *context, List *list) {
  enum { FIRST_CAPACITY = 8 };
  if (list->capacity == 0)
    *list = (List){NEW_ARRAY(context, Value, FIRST_CAPACITY), 0, FIRST_CAPACITY};
  if (UNLIKELY(list->count == list->capacity)) list_reserve(context, list, 1);
  return &list->items[list->count++];
}

static ALWAYS_INLINE void list_add(Context *context, List *list, Value value) {
  *list_slot(context, list) = value;
}

void list_add_all(Context *context, List *list, Value array);

// The array. Each has an address of its own, even an empty one. The list must not grow after.
static ALWAYS_INLINE Value list_finish(Context *context, List *list) {
  return value_array(list->items ? list->items : NEW_ARRAY(context, Value, 1), list->count);
}

// Joins two strings, or two arrays. Adding to a result again and again takes linear time.
Value value_join(Context *context, Value left, Value right);

// Whether the value is sure not to point into the arena, and so outlives a Scratch.
static ALWAYS_INLINE bool holds_no_memory(Value value) {
  return type_of(value) < VALUE_NUMBER ||
         (type_of(value) == VALUE_NUMBER && number_of(value).kind != NUMBER_WIDE);
}

// Deep equality without coercion. The order of keys does not count, and NaN equals nothing.
bool value_equal(Context *context, Value left, Value right);

// "null", "boolean", "number", "string", "array", "object", "function" or "undefined".
const char *value_type_name(Value value);

#endif
