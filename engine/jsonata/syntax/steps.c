#include "jsonata/syntax/steps.h"

#include "jsonata/syntax/parents.h"
#include "json/writer.h"

static Node *last_step(Node *node) {
  return node->kind == NODE_PATH ? nodes_last(&node->items) : node;
}

static Node *as_path(Context *context, Node *node) {
  if (node->kind == NODE_PATH) return node;
  Node *path = node_new(context, NODE_PATH, node->place.position);
  nodes_add(context, &path->items, node);
  return path;
}

Node *steps_name(Context *context, Text name, uint32_t position) {
  Node *step = node_new(context, NODE_NAME, position);
  step->name = name;
  return as_path(context, step);
}

Text steps_single_name(const Node *node) {
  if (node->kind != NODE_PATH || node->items.count != 1) return (Text){0};
  const Node *step = node->items.at[0];
  return step->kind == NODE_NAME && !step->suffix && !node->suffix ? step->name : (Text){0};
}

static void filters_to_stages(Node *step) {
  if (!step->suffix) return;
  step->suffix->stages = step->suffix->filters;
  step->suffix->filters = (Nodes){0};
}

// Beside a dot, a string is a field name.
static void admit_step(Context *context, Node *path, Node *step) {
  path->keeps_singleton |= step->keeps_array;
  if (step->kind != NODE_LITERAL) return;
  if (step->value.type != VALUE_STRING) {
    context->place = &step->place;
    fail(context, "S0213", "%s cannot be a step of a path; put it in backticks to name a field",
         SHOWN(context, step->value));
  }
  step->kind = NODE_NAME;
  step->name = string_of(step->value);
}

// A group ends its path, so a step after it starts a new one, as in (a{k: v}).x.
static Node *path_to_extend(Context *context, Node *left) {
  if (left->kind != NODE_PATH || !suffix_of(left)->group) return as_path(context, left);
  Node *block = node_new(context, NODE_BLOCK, left->place.position);
  nodes_add(context, &block->items, left);
  Node *path = as_path(context, block);
  parents_adopt(context, path, left);
  return path;
}

Node *steps_follow(Context *context, Node *left, Node *right) {
  Node *path = path_to_extend(context, left);
  Nodes *steps = &path->items;
  // As in the reference, a % in the filter of a leading % finds no parent.
  if (left->kind == NODE_PARENT) nodes_add(context, &suffix_for(context, path)->seekers, left);
  if (right->kind != NODE_PATH) filters_to_stages(right);
  const Nodes *added = &as_path(context, right)->items;
  admit_step(context, path, steps->at[0]);
  for (size_t i = 0; i < added->count; i++) {
    admit_step(context, path, added->at[i]);
    nodes_add(context, steps, added->at[i]);
  }
  steps->at[0]->stays_nested = steps->at[0]->kind == NODE_ARRAY;
  nodes_last(steps)->stays_nested = nodes_last(steps)->kind == NODE_ARRAY;
  parents_resolve(context, path);
  return path;
}

void steps_check_filter(Context *context, Node *left) {
  if (!suffix_of(last_step(left))->group) return;
  fail(context, "S0209", "a filter cannot follow a group; put the group in parentheses");
}

void steps_check_group(Context *context, Node *left) {
  if (!suffix_of(left)->group) return;
  fail(context, "S0210", "a group cannot follow a group; put the first in parentheses");
}

Node *steps_filter(Context *context, Node *left, Node *filter) {
  Node *step = last_step(left);
  Suffix *suffix = suffix_for(context, step);
  parents_adopt_filter(context, step, filter);
  nodes_add(context, step == left ? &suffix->filters : &suffix->stages, filter);
  return left;
}

static bool has_position(const Node *step) {
  const Suffix *suffix = suffix_of(step);
  for (size_t i = 0; i < suffix->stages.count; i++) {
    if (suffix->stages.at[i]->kind == NODE_POSITION) return true;
  }
  return suffix->position.bytes;
}

// Only a step takes its [] along into a longer path. As in the reference, one with a # does not.
Node *steps_keep_array(Node *left) {
  Node *step = last_step(left);
  if (left->keeps_array) return left;
  left->keeps_array = true;
  if (step->kind == NODE_NAME && left->items.count == 1 && !suffix_of(left)->group &&
      !has_position(step)) {
    step->keeps_array = left->keeps_singleton = true;
  }
  return left;
}

Node *steps_group(Context *context, Node *left, Node *pairs) {
  suffix_for(context, left)->group = pairs;
  return left;
}

Node *steps_sort(Context *context, Node *left, Node *sort) {
  Node *path = as_path(context, left);
  nodes_add(context, &path->items, sort);
  parents_resolve(context, path);
  return path;
}

Node *steps_bind_focus(Context *context, Node *left, Node *variable) {
  Text name = variable->name;
  Node *step = last_step(left);
  Suffix *suffix = suffix_for(context, step);
  if (suffix->filters.count > 0 || suffix->stages.count > 0) {
    fail(context, "S0215", "@ binds %s too late: it must come before the step's filters",
         QUOTED(name));
  }
  if (step->kind == NODE_SORT) {
    fail(context, "S0216", "@ binds %s too late: it must come before the sort", QUOTED(name));
  }
  suffix->focus = name;
  step->makes_tuples = true;
  return left;
}

Node *steps_bind_position(Context *context, Node *left, Node *variable) {
  Text name = variable->name;
  if (left->kind != NODE_PATH) filters_to_stages(left);
  Node *path = as_path(context, left);
  Node *step = last_step(path);
  Suffix *suffix = suffix_for(context, step);
  step->makes_tuples = true;
  if (suffix->stages.count == 0) {
    suffix->position = name;
  } else {
    variable->kind = NODE_POSITION;
    nodes_add(context, &suffix->stages, variable);
  }
  return path;
}
