// The operators that build paths. Each takes what stands on its left, and gives the node that then
// stands for the whole.
#ifndef RULEMATH_JSONATA_SYNTAX_STEPS_H
#define RULEMATH_JSONATA_SYNTAX_STEPS_H

#include "jsonata/syntax/node.h"

Node *steps_name(Context *context, Text name, uint32_t position);        // name
Node *steps_follow(Context *context, Node *left, Node *right);           // left.right
Node *steps_filter(Context *context, Node *left, Node *filter);          // left[filter]
Node *steps_keep_array(Node *left);                                      // left[]
Node *steps_group(Context *context, Node *left, Node *pairs);            // left{pairs}
Node *steps_sort(Context *context, Node *left, Node *sort);              // left^(sort)
Node *steps_bind_focus(Context *context, Node *left, Node *variable);    // left@$variable
Node *steps_bind_position(Context *context, Node *left, Node *variable); // left#$variable

// These raise if a filter, or a group, cannot follow.
void steps_check_filter(Context *context, Node *left);
void steps_check_group(Context *context, Node *left);

// The name, if the node is one name and no more. Otherwise NULL bytes.
Text steps_single_name(const Node *node);

#endif
