#include "jsonata/syntax/variables.h"

#include "jsonata/syntax/walk.h"

typedef struct {
  Context *context;
  Text name;
  const Node *callee; // of the node whose parts are being visited
  bool is_read;
} Question;

static bool has_parameter(const Node *lambda, Text name) {
  for (size_t i = 0; i < lambda->items.count; i++) {
    if (text_equal(lambda->items.at[i]->name, name)) return true;
  }
  return false;
}

static void look_in(Node *node, void *state) {
  Question *question = state;
  const Node *outer_callee = question->callee;
  check_stack(question->context);
  spend(question->context, 1 + node->items.count);
  if (node->kind == NODE_VARIABLE && text_equal(node->name, question->name)) {
    question->is_read |= node != outer_callee || node->suffix;
  }
  // A transform calls $clone.
  question->is_read |= node->kind == NODE_TRANSFORM && text_is(question->name, "clone");
  question->callee = node_callee(node);
  if (node->kind == NODE_BLOCK) {
    for (size_t i = 0; i < node->items.count; i++) {
      Node *statement = node->items.at[i];
      look_in(statement, state);
      if (statement->kind == NODE_BIND && text_equal(statement->name, question->name)) break;
    }
    walk_suffix(node, look_in, state);
  } else if (node->kind == NODE_LAMBDA && has_parameter(node, question->name)) {
    walk_suffix(node, look_in, state);
  } else {
    walk_parts(question->context, node, look_in, state);
  }
  question->callee = outer_callee;
}

bool tree_reads_variable(Context *context, Node *root, Text name) {
  Question question = {.context = context, .name = name};
  look_in(root, &question);
  return question.is_read;
}
