#include "jsonata/syntax/annotate.h"

typedef struct {
  const Survey *survey;
  size_t bindings; // met so far
} Marking;

static bool is_plain_path(const Node *path) {
  for (size_t i = 0; i < path->items.count; i++) {
    const Node *step = path->items.at[i];
    if (step->kind != NODE_NAME || step->suffix || step->keeps_array || step->makes_tuples)
      return false;
  }
  return !path->suffix && !path->keeps_array && !path->keeps_singleton && !path->makes_tuples;
}

static void mark_tail(Context *context, Node *node) {
  check_stack(context);
  if (!node || !node_is_bare(node)) return;
  switch (node->kind) {
  case NODE_CALL: node->is_tail = true; break;
  case NODE_BLOCK: mark_tail(context, node->items.count ? nodes_last(&node->items) : NULL); break;
  case NODE_CONDITION:
    mark_tail(context, node->left);
    mark_tail(context, node->right);
    break;
  case NODE_DEFAULT:
  case NODE_COALESCE: mark_tail(context, node->right); break;
  default: break;
  }
}

static void fold_array(Context *context, Node *array) {
  for (size_t i = 0; i < array->items.count; i++) {
    if (!node_is_constant(array->items.at[i])) return;
  }
  List items = {0};
  for (size_t i = 0; i < array->items.count; i++)
    list_add(context, &items, array->items.at[i]->value);
  array->value = list_finish(context, &items);
}

// A key that is given twice is left to raise its error.
static void fold_object(Context *context, Node *node) {
  for (size_t i = 0; i < node->items.count; i++) {
    ValueType type = node_constant(node->items.at[i]).type;
    if (i % 2 == 0 ? type != VALUE_STRING : type == VALUE_UNDEFINED) return;
  }
  Object *object = object_new(context, node->items.count / 2);
  node->is_flat = true;
  for (size_t i = 0; i < node->items.count; i += 2) {
    Value value = node->items.at[i + 1]->value;
    object_put(context, object, string_of(node->items.at[i]->value), value);
    node->is_flat &= value.type != VALUE_OBJECT;
  }
  if (object->count == node->items.count / 2) node->value = value_object(object);
}

// Parentheses around a lone operator only group, so the operator can take their place.
static void unwrap_block(Node *block) {
  if (block->items.count != 1 || block->needs_scope || block->makes_tuples) return;
  const Node *inner = block->items.at[0];
  if (inner->kind < NODE_NEGATE || inner->kind > NODE_IN || inner->suffix) return;
  block->kind = inner->kind;
  block->place = inner->place;
  block->name = inner->name;
  block->left = inner->left;
  block->right = inner->right;
  block->items = inner->items;
}

static void annotate_node(Node *node, void *state) {
  Marking *marking = state;
  Context *context = marking->survey->context;
  size_t bindings_before = marking->bindings;
  walk_parts(context, node, annotate_node, marking);
  switch (node->kind) {
  case NODE_PATH: node->is_plain = is_plain_path(node); break;
  case NODE_ARRAY: fold_array(context, node); break;
  case NODE_OBJECT: fold_object(context, node); break;
  case NODE_LAMBDA: mark_tail(context, node->right); break;
  case NODE_BIND: marking->bindings++; break;
  case NODE_BLOCK:
    // The text that $eval runs may bind too.
    node->needs_scope = marking->bindings > bindings_before || marking->survey->names_eval;
    for (size_t i = 0; i < node->items.count; i++) node->items.at[i]->is_statement = true;
    unwrap_block(node);
    break;
  default: break;
  }
}

void annotate(const Survey *survey, Node *root) { annotate_node(root, &(Marking){survey, 0}); }
