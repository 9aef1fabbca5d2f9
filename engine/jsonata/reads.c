// Each expression is followed with the Shape of its input, and gives the Shape of its result. NULL
// stands for a value that is not from the document, or that is already kept whole. Only paths,
// filters, sorts, $count and $exists can make do with part of a value; any other use keeps it all.
#include "jsonata/reads.h"

#include "jsonata/run/procedure.h"

typedef struct {
  const Survey *survey;
  Context *context;
  Shape *root;
} Reading;

static Shape *reach(const Reading *reading, const Node *node, Shape *input);

static void use(const Reading *reading, const Node *node, Shape *input) {
  if (node) shape_keep_whole(reach(reading, node, input));
}

static void use_all(const Reading *reading, const Nodes *nodes, Shape *input) {
  for (size_t i = 0; i < nodes->count; i++) use(reading, nodes->at[i], input);
}

static Shape *reach_path(const Reading *reading, const Node *path, Shape *input) {
  for (size_t i = 0; i < path->items.count; i++) {
    const Node *step = path->items.at[i];
    Shape *found = reach(reading, step, input);
    if (suffix_of(step)->focus.length) {
      shape_keep_whole(found);
    } else {
      input = found;
    }
    use_all(reading, &suffix_of(step)->stages, input);
  }
  return input;
}

// The built-in function that a call is sure to run, or NULL.
static const Procedure *builtin_called(const Reading *reading, const Node *call) {
  const Node *callee = call->left;
  bool is_sure = callee->kind == NODE_VARIABLE && callee->value.type == VALUE_FUNCTION &&
                 !callee->suffix && !survey_binds(reading->survey, callee->name);
  return is_sure ? procedure_of(callee->value) : NULL;
}

// A scalar input is built anyway, so only a function that takes containers counts. If its first
// parameter takes any value, that takes an argument before an optional parameter does.
static bool may_look_into_input(const Procedure *builtin, size_t given) {
  const Signature *signature = &builtin->signature;
  uint32_t first = signature->count ? signature->parameters[0] : 0;
  if (!(first & OR_CONTEXT) || !(first >> VALUE_OBJECT & 1)) return false;
  if ((first & TAKES_ANY) != TAKES_ANY) return given < signature->count;
  size_t required = 0;
  for (size_t i = 0; i < signature->count; i++) required += !(signature->parameters[i] & OPTIONAL);
  return given < required;
}

// `first` is what ~> passes, or NULL.
static void follow_call(const Reading *reading, const Node *call, const Node *first, Shape *input) {
  const Procedure *builtin = builtin_called(reading, call);
  size_t given = call->items.count + (first != NULL);
  if (!builtin || may_look_into_input(builtin, given)) shape_keep_whole(input);
  if (builtin && given == 1 &&
      (text_is(call->left->name, "count") || text_is(call->left->name, "exists"))) {
    reach(reading, first ? first : call->items.at[0], input);
    return;
  }
  use(reading, call->left, input);
  use(reading, first, input);
  use_all(reading, &call->items, input);
}

static Shape *reach_bare(const Reading *reading, const Node *node, Shape *input) {
  Shape *last = NULL;
  switch (node->kind) {
  case NODE_NAME: return shape_field(reading->context, input, node->name);
  case NODE_CONTEXT: return input;
  case NODE_VARIABLE: return text_is(node->name, "$") ? reading->root : NULL;
  case NODE_PATH: return reach_path(reading, node, input);
  case NODE_SORT: use_all(reading, &node->items, input); return input;
  case NODE_WILDCARD:
  case NODE_DESCENDANTS: shape_keep_whole(input); return NULL;
  case NODE_LAMBDA: use(reading, node->right, input); return NULL;
  case NODE_CALL: follow_call(reading, node, NULL, input); return NULL;
  case NODE_BLOCK:
    for (size_t i = 0; i < node->items.count; i++) last = reach(reading, node->items.at[i], input);
    return last;
  case NODE_CHAIN:
    if (node->right->kind != NODE_CALL) break;
    follow_call(reading, node->right, node->left, input);
    return NULL;
  case NODE_TRANSFORM: input = NULL; break;
  default: break;
  }
  use(reading, node->test, input);
  use(reading, node->left, input);
  use(reading, node->right, input);
  use_all(reading, &node->items, input);
  return NULL;
}

static Shape *reach(const Reading *reading, const Node *node, Shape *input) {
  check_stack(reading->context);
  Shape *result = reach_bare(reading, node, input);
  const Suffix *suffix = suffix_of(node);
  use_all(reading, &suffix->filters, result);
  return suffix->group ? reach(reading, suffix->group, result) : result;
}

const Shape *jsonata_reads(const Survey *survey, const Node *root) {
  if (survey->names_eval || survey->has_parent) return &shape_whole;
  Reading reading = {survey, survey->context, shape_new(survey->context)};
  use(&reading, root, reading.root);
  return reading.root;
}
