// Finds, while parsing, the step that each % goes back to.
//
// Values do not know their parents. So the step that leads away from the wanted value keeps that
// value in a hidden variable, and the % reads it. A % that finds no step in its own path is handed
// up the tree as a seeker, until a path further out has one.
#ifndef RULEMATH_JSONATA_SYNTAX_PARENTS_H
#define RULEMATH_JSONATA_SYNTAX_PARENTS_H

#include "jsonata/syntax/node.h"

Node *parent_new(Context *context, uint32_t position);

// Hands up the seekers of a part that is evaluated in the node's own context. It may be NULL.
void parents_adopt(Context *context, Node *node, Node *part);

// The same for a filter, whose context is one step further on.
void parents_adopt_filter(Context *context, Node *step, Node *filter);

// Sends the seekers of the path's last step back through the earlier steps.
void parents_resolve(Context *context, Node *path);

// Raises if the whole expression still has a seeker.
void parents_require_resolved(Context *context, const Node *root);

#endif
