// A Shape is the part of a document that a program can read. A compiler grows one, and the
// readers build only that part.
//
// A scalar that a shape reaches is always built. Of an object, only the shape's fields are, unless
// the shape has `items`: a program that iterates might iterate the object. An array keeps its
// length, and its items take the shape `items`, or else the array's own shape, as JSONata's
// paths pass through arrays. Building too much is always safe.
#ifndef RULEMATH_JSON_SHAPE_H
#define RULEMATH_JSON_SHAPE_H

#include "base/context.h"

typedef struct Shape Shape;

typedef struct {
  Text key;
  Shape *shape;
} ShapeField;

struct Shape {
  bool whole;      // everything from here down
  uint64_t filter; // has the `shape_key_bit` of each field
  ShapeField *fields;
  size_t field_count, field_capacity;
  Shape *items;
};

extern const Shape shape_whole;

Shape *shape_new(Context *context);

// These three take NULL for "not in the document", and then give NULL or do nothing. They copy no
// key, and may answer with the shape itself once it is whole.
Shape *shape_field(Context *context, Shape *shape, Text key);
Shape *shape_items(Context *context, Shape *shape);
void shape_keep_whole(Shape *shape);

// Widens `into` to build all that `from` builds too, and tells whether it changed. It copies keys.
bool shape_merge(Context *context, Shape *into, const Shape *from);

static ALWAYS_INLINE uint64_t shape_key_bit(Text key) {
  size_t first = key.length ? (unsigned char)key.bytes[0] : 0;
  return UINT64_C(1) << ((first + key.length * 9) & 63);
}

// The index of the field, or -1. Most keys are turned away by one test.
static ALWAYS_INLINE int shape_find(const Shape *shape, Text key) {
  if (LIKELY(!(shape->filter & shape_key_bit(key)))) return -1;
  for (size_t i = 0; i < shape->field_count; i++) {
    if (text_equal(shape->fields[i].key, key)) return (int)i;
  }
  return -1;
}

static ALWAYS_INLINE bool shape_wants_all_members(const Shape *shape) {
  return shape->whole || shape->items;
}

static ALWAYS_INLINE const Shape *shape_of_items(const Shape *shape) {
  return shape->items && !shape->whole ? shape->items : shape;
}

#endif
