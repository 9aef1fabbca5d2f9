#include "jsonlogic/reads.h"

#include "base/sort.h"
#include "jsonlogic/operator.h"

// Past these a shape stops growing and wants everything, which is always right.
enum { DEEPEST_SHAPE = 32, MOST_COPIES = 20000 };

typedef struct {
  Context *context;
  Reads reads;
  size_t copies;
} Walk;

// What is wanted of one scope's data.
typedef struct Frame {
  Shape *shape;
  const struct Frame *outer; // NULL for the document
} Frame;

// A value's type, its length, and all of a scalar.
static const Shape surface;

static void want(Walk *walk, const Node *node, const Shape *wanted, const Frame *frame);

static const Shape *items_wanted(const Shape *wanted) {
  if (wanted->whole) return wanted;
  return wanted->items ? wanted->items : &surface;
}

static void add_shape(Walk *walk, Shape *shape, const Shape *wanted, size_t depth) {
  Context *context = walk->context;
  if (wanted == &surface || shape->whole) return;
  if (wanted->whole || depth >= DEEPEST_SHAPE || ++walk->copies > MOST_COPIES) {
    shape_keep_whole(shape);
    return;
  }
  check_stack(context);
  for (size_t i = 0; i < wanted->field_count; i++) {
    const ShapeField *field = &wanted->fields[i];
    add_shape(walk, shape_field(context, shape, field->key), field->shape, depth + 1);
  }
  if (wanted->items) add_shape(walk, shape_items(context, shape), wanted->items, depth + 1);
}

static void add_path(Walk *walk, const Path *path, const Shape *wanted, const Frame *frame) {
  Context *context = walk->context;
  if (path->preferred) add_path(walk, path->preferred, wanted, frame);
  size_t level = path->level;
  for (; level >= 2 && frame->outer; level -= 2) frame = frame->outer;
  spend(context, 1 + (path->level - level) / 2);
  if (path->start == START_SOURCE && level == 1 && frame->outer) shape_keep_whole(frame->shape);
  if (level > 0) return;
  Reads *reads = &walk->reads;
  if (!frame->outer) PUSH(context, reads->paths, reads->path_count, reads->path_capacity, path);
  Shape *shape = frame->shape;
  size_t depth = 0;
  for (; depth < path->count && depth < DEEPEST_SHAPE; depth++) {
    const Step *step = &path->steps[depth];
    shape = step->index == NOT_AN_INDEX ? shape_field(context, shape, step->key)
                                        : shape_items(context, shape);
  }
  add_shape(walk, shape, depth < path->count ? &shape_whole : wanted, depth);
}

static void want_each(Walk *walk, const Node *node, size_t first, const Shape *wanted,
                      const Frame *frame) {
  for (size_t i = first; i < node->count; i++) want(walk, &node->arguments[i], wanted, frame);
}

static void want_argument(Walk *walk, const Node *node, size_t index, const Shape *wanted,
                          const Frame *frame) {
  if (index < node->count) want(walk, &node->arguments[index], wanted, frame);
}

// A computed path may lead anywhere below the keys that are written before it. If its start is
// computed too, that may be a level or `../`, and so reach any scope.
static void want_computed(Walk *walk, const Node *node, const Frame *frame) {
  static const Path everything;
  if (logic_is_operator(node, "var") && node->count > 0 && !path_may_climb(node->arguments)) {
    add_path(walk, &everything, &shape_whole, frame);
    return;
  }
  Path *start = NEW(walk->context, Path);
  if (node->operation->flags & SPREADS && path_from_leading_keys(walk->context, node, start)) {
    add_path(walk, start, &shape_whole, frame);
    return;
  }
  for (; frame; frame = frame->outer) add_path(walk, &everything, &shape_whole, frame);
}

static void want_paths(Walk *walk, const Node *node, const Shape *wanted, const Frame *frame) {
  const Paths *prepared = node->prepared;
  if (!prepared) want_computed(walk, node, frame);
  for (size_t i = 0; prepared && i < prepared->count; i++) {
    add_path(walk, &prepared->paths[i], wanted, frame);
  }
  want_each(walk, node, 0, &shape_whole, frame);
}

// Wants of the first argument an array, with items of the given shape.
static void want_source(Walk *walk, const Node *node, Shape *item, const Frame *frame) {
  want_argument(walk, node, 0, &(Shape){.items = item}, frame);
}

// `kept` is what is wanted of the items that the result holds.
static void want_iteration(Walk *walk, const Node *node, size_t body, const Shape *of_body,
                           const Shape *kept, const Frame *frame) {
  Frame inner = {shape_new(walk->context), frame};
  add_shape(walk, inner.shape, kept, 0);
  want_argument(walk, node, body, of_body, &inner);
  want_source(walk, node, inner.shape, frame);
}

// The accumulator is wanted whole, as what is read of it may be read of any earlier one.
static void want_reduction(Walk *walk, const Node *node, const Frame *frame) {
  Frame inner = {shape_new(walk->context), frame};
  want_argument(walk, node, 1, &shape_whole, &inner);
  Shape *item = shape_field(walk->context, inner.shape, CURRENT);
  if (node->count < 3) shape_keep_whole(item);
  want_source(walk, node, item, frame);
  want_argument(walk, node, 2, &shape_whole, frame);
}

// The arguments after the first have data of their own.
static void want_stages(Walk *walk, const Node *node, const Shape *wanted, const Frame *frame) {
  want_argument(walk, node, 0, wanted, frame);
  want_each(walk, node, 1, wanted, &(Frame){shape_new(walk->context), frame});
}

static void want_branches(Walk *walk, const Node *node, const Shape *wanted, const Frame *frame) {
  for (size_t i = 0; i < node->count; i++) {
    bool is_test = i % 2 == 0 && i + 1 < node->count;
    want(walk, &node->arguments[i], is_test ? &surface : wanted, frame);
  }
}

static void want(Walk *walk, const Node *node, const Shape *wanted, const Frame *frame) {
  if (!node->run) return;
  Context *context = walk->context;
  check_stack(context);
  spend(context, 1);
  if (!node->operation) {
    want_each(walk, node, 0, items_wanted(wanted), frame);
    return;
  }
  switch (node->operation->uses) {
  case USES_VALUES: want_each(walk, node, 0, &shape_whole, frame); break;
  case USES_SURFACE: want_each(walk, node, 0, &surface, frame); break;
  case USES_LENGTH:
    want_source(walk, node, shape_new(context), frame);
    want_each(walk, node, 1, &surface, frame);
    break;
  case USES_BRANCHES: want_branches(walk, node, wanted, frame); break;
  case USES_ONE: want_each(walk, node, 0, wanted, frame); break;
  case USES_DEFINITION:
    want_each(walk, node, 0, items_wanted(logic_defined_reads(node)), frame);
    break;
  case USES_PATH: want_paths(walk, node, wanted, frame); break;
  case USES_PRESENCE: want_paths(walk, node, &surface, frame); break;
  case USES_MAP: want_iteration(walk, node, 1, items_wanted(wanted), &surface, frame); break;
  case USES_FILTER: want_iteration(walk, node, 1, &surface, items_wanted(wanted), frame); break;
  case USES_TEST: want_iteration(walk, node, 1, &surface, &surface, frame); break;
  case USES_SORT:
    want_iteration(walk, node, 2, &surface, items_wanted(wanted), frame);
    want_argument(walk, node, 1, &surface, frame);
    break;
  case USES_REDUCE: want_reduction(walk, node, frame); break;
  case USES_GROUP: want_iteration(walk, node, 1, &shape_whole, &shape_whole, frame); break;
  case USES_PIPE: want_stages(walk, node, &shape_whole, frame); break;
  case USES_TRY: want_stages(walk, node, wanted, frame); break;
  }
}

Reads logic_reads(Context *context, const Node *root) {
  Walk walk = {context, {.shape = shape_new(context)}, 0};
  want(&walk, root, &shape_whole, &(Frame){walk.reads.shape, NULL});
  return walk.reads;
}

static bool name_is_after(void *items, size_t left, size_t right) {
  const Text *names = items;
  return text_compare(names[left], names[right]) > 0;
}

Value logic_path_names(Context *context, const Reads *reads) {
  Text *names = NEW_ARRAY(context, Text, reads->path_count);
  for (size_t i = 0; i < reads->path_count; i++) names[i] = path_name(context, reads->paths[i]);
  const uint32_t *order = sort_order(context, reads->path_count, name_is_after, names);
  List distinct = {0};
  for (size_t i = 0; i < reads->path_count; i++) {
    if (i > 0 && text_equal(names[order[i]], names[order[i - 1]])) continue;
    list_add(context, &distinct, value_string(names[order[i]]));
  }
  return list_finish(context, &distinct);
}
