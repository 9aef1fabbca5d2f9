// Each expression is followed with the Shape of its input, and gives the Shape of its result. NULL
// stands for a value that is not from the document, or that is already kept whole. Only paths,
// filters, sorts, $count and $exists can make do with part of a value; any other use keeps it all.
#include "jsonata/reads.h"

#include "jsonata/library/link.h"

typedef struct {
  const Survey *survey;
  Context *context;
  Shape *root;
  bool definitions_take_input; // see `note_taking_input`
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

static bool may_take_input(const Reading *reading, const Node *call) {
  const Procedure *builtin = builtin_called(call);
  if (builtin) return may_look_into_input(builtin, node_argument_count(call));
  const Definition *definition = definition_meant(reading->survey, call->left);
  return !definition || !definition_lambda(definition) || reading->definitions_take_input;
}

// A function gets its caller's input through its signature, and hands it to its tail call.
static void note_taking_input(Node *node, void *state) {
  Reading *reading = state;
  if (node->signature || (node->is_tail && may_take_input(reading, node))) {
    reading->definitions_take_input = true;
  }
  walk_parts(reading->context, node, note_taking_input, state);
}

// `first` is what ~> passes, or NULL.
static void follow_call(const Reading *reading, const Node *call, const Node *first, Shape *input) {
  if (may_take_input(reading, call)) shape_keep_whole(input);
  if (node_argument_count(call) == 1 &&
      (calls_builtin(call, "count") || calls_builtin(call, "exists"))) {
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

const Shape *jsonata_reads(const Survey *survey, const Node *root, const Definitions *definitions) {
  if (survey->names_eval || survey->has_parent) return &shape_whole;
  Reading reading = {survey, survey->context, shape_new(survey->context), false};
  for (size_t i = 0; i < definitions->reached_count; i++) {
    reading.survey = &definitions->reached[i]->survey;
    if (reading.survey->has_parent) return &shape_whole;
    note_taking_input(definitions->reached[i]->root, &reading);
  }
  for (size_t i = 0; i < definitions->reached_count; i++) {
    reading.survey = &definitions->reached[i]->survey;
    use(&reading, definitions->reached[i]->root, reading.root);
  }
  reading.survey = survey;
  use(&reading, root, reading.root);
  return reading.root;
}
