#include "jsonata/library/accumulator.h"

#include "jsonata/library/link.h"

typedef struct {
  Context *context;
  Text name;
  Nodes merges;
  size_t uses, harmless_uses;
  bool is_rebound;
  size_t depth; // of functions inside the function, which may outlast its call
} Usage;

static bool is_parameter(const Usage *usage, const Node *node) {
  return node->kind == NODE_VARIABLE && !node->suffix && text_equal(node->name, usage->name);
}

static bool starts_with_parameter(const Usage *usage, const Node *node) {
  return node->items.count > 0 && is_parameter(usage, node->items.at[0]);
}

// Whether each result is the parameter or a $merge of it.
static bool gives_accumulator(Usage *usage, Node *node) {
  check_stack(usage->context);
  if (!node || !node_is_bare(node)) return false;
  if (node->kind == NODE_BLOCK) {
    return node->items.count > 0 && gives_accumulator(usage, nodes_last(&node->items));
  }
  if (node->kind == NODE_CONDITION) {
    return gives_accumulator(usage, node->left) && gives_accumulator(usage, node->right);
  }
  usage->harmless_uses++;
  if (is_parameter(usage, node)) return true;
  Node *call = node->kind == NODE_CHAIN ? node->right : node;
  if (!calls_builtin(call, "merge") || node_argument_count(call) != 1) return false;
  const Node *array = call->is_chained ? node->left : call->items.at[0];
  nodes_add(usage->context, &usage->merges, call);
  return array->kind == NODE_ARRAY && node_is_bare(array) && starts_with_parameter(usage, array);
}

// Whether the node uses the parameter in a way that gives no hold on the object itself.
static bool looks_into(const Usage *usage, const Node *node) {
  if (!starts_with_parameter(usage, node)) return false;
  if (node->kind == NODE_PATH) {
    return node->items.count > 1 && node->items.at[1]->kind == NODE_NAME &&
           !node->items.at[1]->makes_tuples;
  }
  return calls_builtin(node, "lookup") || calls_builtin(node, "keys") ||
         calls_builtin(node, "exists");
}

static bool binds(const Node *node, Text name) {
  const Suffix *suffix = suffix_of(node);
  bool is_binder = node->kind == NODE_BIND || node->kind == NODE_POSITION;
  return (is_binder && text_equal(node->name, name)) || text_equal(suffix->focus, name) ||
         text_equal(suffix->position, name);
}

static void count_uses(Node *node, void *state) {
  Usage *usage = state;
  bool is_function = node->kind == NODE_LAMBDA || node->kind == NODE_TRANSFORM;
  usage->is_rebound |= binds(node, usage->name);
  usage->uses += node->kind == NODE_VARIABLE && text_equal(node->name, usage->name);
  usage->harmless_uses += usage->depth == 0 && looks_into(usage, node);
  usage->depth += is_function;
  walk_parts(usage->context, node, count_uses, state);
  usage->depth -= is_function;
}

void find_accumulator(const Survey *survey, Node *lambda) {
  if (survey->names_eval || lambda->signature || lambda->items.count < 2) return;
  Usage usage = {.context = survey->context, .name = lambda->items.at[0]->name};
  if (!is_parameter(&usage, lambda->items.at[0]) || !gives_accumulator(&usage, lambda->right))
    return;
  for (size_t i = 1; i < lambda->items.count; i++) count_uses(lambda->items.at[i], &usage);
  count_uses(lambda->right, &usage);
  if (usage.is_rebound || usage.uses != usage.harmless_uses) return;
  lambda->accumulates = true;
  for (size_t i = 0; i < usage.merges.count; i++) usage.merges.at[i]->accumulates = true;
}
