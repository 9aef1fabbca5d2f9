#include "jsonata/syntax/walk.h"

static void visit_all(const Nodes *nodes, Visitor *visit, void *state) {
  for (size_t i = 0; i < nodes->count; i++) visit(nodes->at[i], state);
}

void walk_suffix(Node *node, Visitor *visit, void *state) {
  if (!node->suffix) return;
  visit_all(&node->suffix->filters, visit, state);
  visit_all(&node->suffix->stages, visit, state);
  if (node->suffix->group) visit(node->suffix->group, state);
}

void walk_parts(Context *context, Node *node, Visitor *visit, void *state) {
  check_stack(context);
  spend(context, 2);
  if (node->test) visit(node->test, state);
  if (node->left) visit(node->left, state);
  visit_all(&node->items, visit, state);
  if (node->right) visit(node->right, state);
  walk_suffix(node, visit, state);
}

static void note_bound(Survey *survey, Text name) {
  if (name.bytes) object_put(survey->context, survey->bound, name, value_null());
}

static void survey_node(Node *node, void *state) {
  Survey *survey = state;
  survey->names_eval |= node->kind == NODE_VARIABLE && text_is(node->name, "eval");
  survey->has_parent |= node->kind == NODE_PARENT;
  if (node->kind == NODE_BIND || node->kind == NODE_POSITION) note_bound(survey, node->name);
  for (size_t i = 0; node->kind == NODE_LAMBDA && i < node->items.count; i++) {
    note_bound(survey, node->items.at[i]->name);
  }
  note_bound(survey, suffix_of(node)->focus);
  note_bound(survey, suffix_of(node)->position);
  walk_parts(survey->context, node, survey_node, survey);
}

Survey walk_survey(Context *context, Node *root) {
  Survey survey = {.context = context, .bound = object_new(context, 0)};
  survey_node(root, &survey);
  return survey;
}
