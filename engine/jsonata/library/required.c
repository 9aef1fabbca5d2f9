#include "jsonata/library/required.h"

#include "jsonata/library/link.h"

typedef struct {
  Context *context;
  bool is_required;
} Marking;

static Visitor mark_node;

static void mark(Context *context, Node *node, bool is_required) {
  if (node) mark_node(node, &(Marking){context, is_required});
}

static bool searches(const Node *step) {
  return step->kind == NODE_WILDCARD || step->kind == NODE_DESCENDANTS;
}

static void mark_path(Context *context, Node *path, bool is_required) {
  for (size_t i = 0; i < path->items.count; i++) {
    Node *step = path->items.at[i];
    bool is_sought = step->kind == NODE_NAME && i > 0 && searches(path->items.at[i - 1]);
    mark(context, step, is_required && !is_sought);
    if (!step->must_exist || step->kind != NODE_NAME) continue;
    step->prepared = path;
    path->is_plain = false;
  }
}

static bool asks_existence(const Node *node) {
  bool is_named = node->kind == NODE_VARIABLE && text_is(node->name, "exists");
  return is_named || calls_builtin(node, "exists");
}

static bool left_may_be_absent(const Node *node) {
  switch (node->kind) {
  case NODE_DEFAULT:
  case NODE_COALESCE: return true;
  case NODE_CHAIN: return asks_existence(node->right);
  // A field that is called has an error of its own.
  case NODE_CALL:
  case NODE_PARTIAL: return node->left->kind == NODE_PATH;
  default: return false;
  }
}

static void mark_node(Node *node, void *state) {
  Context *context = ((const Marking *)state)->context;
  bool is_required = ((const Marking *)state)->is_required || node->kind == NODE_LAMBDA ||
                     node->kind == NODE_TRANSFORM || node->kind == NODE_SORT;
  check_stack(context);
  spend(context, 2);
  node->must_exist = is_required && (node->kind == NODE_NAME || calls_builtin(node, "lookup"));
  mark(context, node->test, is_required);
  mark(context, node->left, is_required && !left_may_be_absent(node));
  mark(context, node->right, is_required);
  if (node->kind == NODE_PATH) mark_path(context, node, is_required);
  for (size_t i = 0; node->kind != NODE_PATH && i < node->items.count; i++) {
    mark(context, node->items.at[i], is_required && !asks_existence(node));
  }
  walk_suffix(node, mark_node, &(Marking){context, !searches(node)});
}

void require_fields(Context *context, Node *root) { mark(context, root, true); }
