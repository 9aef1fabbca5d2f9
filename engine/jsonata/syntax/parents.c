#include "jsonata/syntax/parents.h"

#include "base/buffer.h"
#include "number/print.h"

// No variable that a user can spell starts with a percent sign.
Node *parent_new(Context *context, uint32_t position) {
  Node *node = node_new(context, NODE_PARENT, position);
  Buffer name = {.context = context};
  buffer_add_byte(&name, '%');
  buffer_add(&name, number_to_text(context, number_integer(position)));
  node->name = buffer_finish(&name);
  node->levels = 1;
  nodes_add(context, &suffix_for(context, node)->seekers, node);
  return node;
}

void parents_adopt(Context *context, Node *node, Node *part) {
  if (!part || suffix_of(part)->seekers.count == 0) return;
  Nodes *from = &part->suffix->seekers;
  Nodes *to = &suffix_for(context, node)->seekers;
  if (to->count == 0) {
    *to = *from;
  } else {
    spend(context, from->count);
    for (size_t i = 0; i < from->count; i++) nodes_add(context, to, from->at[i]);
  }
  *from = (Nodes){0};
}

static _Noreturn void fail_no_parent(Context *context, const Node *seeker) {
  context->place = &seeker->place;
  fail(context, "S0217", "%% has no parent to go back to: a field name or * must lead to it");
}

// Takes the seeker back through one step.
static void go_back(Context *context, Node *step, Node *seeker) {
  check_stack(context);
  spend(context, 1);
  switch (step->kind) {
  case NODE_NAME:
  case NODE_WILDCARD:
    if (--seeker->levels > 0) return;
    if (!suffix_for(context, step)->parent.bytes) step->suffix->parent = seeker->name;
    seeker->name = step->suffix->parent;
    step->makes_tuples = true;
    return;
  case NODE_PARENT: seeker->levels++; return;
  case NODE_BLOCK:
    if (step->items.count == 0) return;
    step->makes_tuples = true;
    go_back(context, nodes_last(&step->items), seeker);
    return;
  case NODE_PATH:
    step->makes_tuples = true;
    for (size_t i = step->items.count; i > 0 && seeker->levels > 0; i--) {
      go_back(context, step->items.at[i - 1], seeker);
    }
    return;
  default: fail_no_parent(context, seeker);
  }
}

// As in the reference, a filter that is % alone finds no parent.
void parents_adopt_filter(Context *context, Node *step, Node *filter) {
  if (filter->kind == NODE_PARENT && filter->suffix->seekers.count == 1) return;
  const Nodes *seekers = &suffix_of(filter)->seekers;
  spend(context, seekers->count);
  for (size_t i = 0; i < seekers->count; i++) {
    Node *seeker = seekers->at[i];
    if (seeker == filter) continue;
    if (seeker->levels == 1) {
      go_back(context, step, seeker);
    } else if (seeker->levels > 1) {
      seeker->levels--;
    }
  }
  parents_adopt(context, step, filter);
}

static bool has_focus(const Node *step) { return suffix_of(step)->focus.bytes; }

void parents_resolve(Context *context, Node *path) {
  Node **steps = path->items.at;
  const Nodes *seekers = &suffix_of(nodes_last(&path->items))->seekers;
  for (size_t i = 0; i < seekers->count; i++) {
    Node *seeker = seekers->at[i];
    for (size_t left = path->items.count - 1; left > 0 && seeker->levels > 0; left--) {
      // Steps joined by @ all start from one value, so they count as one.
      for (; left > 1 && has_focus(steps[left - 1]) && has_focus(steps[left - 2]); left--) {
        spend(context, 1);
      }
      go_back(context, steps[left - 1], seeker);
    }
    if (seeker->levels > 0) nodes_add(context, &suffix_for(context, path)->seekers, seeker);
  }
}

void parents_require_resolved(Context *context, const Node *root) {
  const Nodes *seekers = &suffix_of(root)->seekers;
  if (seekers->count > 0) fail_no_parent(context, seekers->at[0]);
}
