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

bool shape_merge(Context *context, Shape *into, const Shape *from) {
  if (into->whole) return false;
  if (from->whole) return into->whole = true;
  check_stack(context);
  spend(context, 1);
  bool has_grown = from->items && !into->items;
  if (has_grown) {
    // Until now an array's items had the shape itself, and they must keep it.
    Shape *items = shape_new(context);
    *items = *into;
    *into = (Shape){.items = items};
  }
  if (into->items) return shape_merge(context, into->items, shape_of_items(from)) || has_grown;
  for (size_t i = 0; i < from->field_count && !into->whole; i++) {
    Text key = from->fields[i].key;
    if (shape_find(into, key) < 0) {
      key = text_copy(context, key);
      has_grown = true;
    }
    has_grown |= shape_merge(context, shape_field(context, into, key), from->fields[i].shape);
  }
  return has_grown;
}
