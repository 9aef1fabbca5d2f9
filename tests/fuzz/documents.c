// The checks on a reader: a shaped read agrees with a whole one, and what is written reads back.
#include "harness.h"
#include "json/object.h"
#include "json/writer.h"

enum { SHAPES = 3, DEEPEST_SHAPE = 8 };

typedef struct {
  Source source;
  const Shape *shape;
  Value value;
} Reading;

static void read_document(Context *context, void *argument) {
  Reading *reading = argument;
  reading->value = document_read(context, reading->source, reading->shape, "the document");
}

unsigned draw(uint32_t *seed) {
  *seed = *seed * 1664525 + 1013904223;
  return *seed >> 29;
}

// Wants parts of the value by chance, so that the shape's keys are ones that occur.
static void grow(Context *context, Shape *shape, Value value, uint32_t *seed, int depth) {
  unsigned choice = draw(seed);
  if (depth == DEEPEST_SHAPE || (choice == 0 && depth > 0)) {
    shape_keep_whole(shape);
  } else if (value.type == VALUE_ARRAY) {
    if (choice < 4) shape = shape_items(context, shape);
    for (size_t i = 0; i < value.length && i < 2; i++) {
      grow(context, shape, value.as.items[i], seed, depth + 1);
    }
  } else if (value.type == VALUE_OBJECT) {
    for (size_t i = 0; i < value.as.object->count; i++) {
      const Member *member = &value.as.object->members[i];
      if (draw(seed) < 4) continue;
      grow(context, shape_field(context, shape, member->key), member->value, seed, depth + 1);
    }
  }
}

Shape *shape_by_chance(Context *context, Value value, uint32_t *seed) {
  Shape *shape = shape_new(context);
  grow(context, shape, value, seed, 0);
  return shape;
}

static void compare(Context *context, const Shape *shape, Value part, Value whole) {
  require(part.type == whole.type, "a shaped read gives the same type");
  if (whole.type == VALUE_ARRAY) {
    require(part.length == whole.length, "a shaped read keeps an array's length");
    for (size_t i = 0; i < whole.length; i++) {
      compare(context, shape_of_items(shape), part.as.items[i], whole.as.items[i]);
    }
  } else if (whole.type == VALUE_OBJECT && !shape_wants_all_members(shape)) {
    for (size_t i = 0; i < shape->field_count; i++) {
      const ShapeField *field = &shape->fields[i];
      compare(context, field->shape, object_get(context, part.as.object, field->key),
              object_get(context, whole.as.object, field->key));
    }
  } else {
    require_same(json_write(context, part, (WriteStyle){0}),
                 json_write(context, whole, (WriteStyle){0}), "a shaped read gives the same value");
  }
}

// All of a text is checked whatever is read of it, except for the encoding of its strings.
static void compare_refusals(Context *context, Source source) {
  Error whole = context->error;
  Shape *shape = shape_new(context);
  shape_field(context, shape, TEXT("a"));
  bool is_taken = succeeds(context, read_document, &(Reading){.source = source, .shape = shape});
  if (source.is_blob || strstr(whole.message, "UTF-8")) return;
  require(!is_taken, "a shaped read refuses what a whole one does");
  require_same(text_of(context->error.message), text_of(whole.message), "both name one fault");
}

void fuzz_document(Context *context, Source source, unsigned seed) {
  Reading whole = {.source = source, .shape = &shape_whole};
  if (!succeeds(context, read_document, &whole)) {
    compare_refusals(context, source);
    return;
  }
  Text written = checked_json(context, whole.value);
  Value again = document_read(context, (Source){written, false}, &shape_whole, "written JSON");
  // The spelling of infinity is a finite decimal.
  if (!context->decimal || !strstr(written.bytes, "9e999")) {
    require_same(written, json_write(context, again, (WriteStyle){0}), "written JSON reads back");
  }
  const Shape *shapes[SHAPES];
  Shape *merged = shape_new(context);
  for (int i = 0; i < SHAPES; i++) {
    const Shape *shape = i > 0 ? shape_by_chance(context, whole.value, &seed) : shape_new(context);
    shapes[i] = shape;
    shape_merge(context, merged, shape);
    compare(context, shape, document_read(context, source, shape, "a shaped read"), whole.value);
  }
  Value shared = document_read(context, source, merged, "a merged read");
  for (int i = 0; i < SHAPES; i++) compare(context, shapes[i], shared, whole.value);
}
