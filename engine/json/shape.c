#include "json/shape.h"

// Past this many fields, searching them costs more than building the object.
enum { MOST_FIELDS = 16 };

const Shape shape_whole = {.whole = true};

Shape *shape_new(Context *context) { return NEW(context, Shape); }

Shape *shape_field(Context *context, Shape *shape, Text key) {
  if (!shape || shape->whole) return shape;
  int found = shape_find(shape, key);
  if (found >= 0) return shape->fields[found].shape;
  if (shape->field_count == MOST_FIELDS) {
    shape->whole = true;
    return shape;
  }
  ShapeField field = {key, shape_new(context)};
  PUSH(context, shape->fields, shape->field_count, shape->field_capacity, field);
  shape->filter |= shape_key_bit(key);
  return field.shape;
}

Shape *shape_items(Context *context, Shape *shape) {
  if (!shape || shape->whole) return shape;
  if (!shape->items) shape->items = shape_new(context);
  return shape->items;
}

void shape_keep_whole(Shape *shape) {
  if (shape) shape->whole = true;
}
