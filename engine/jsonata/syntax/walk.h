// Visiting the nodes of a tree.
#ifndef RULEMATH_JSONATA_SYNTAX_WALK_H
#define RULEMATH_JSONATA_SYNTAX_WALK_H

#include "jsonata/syntax/node.h"
#include "json/object.h"

typedef void Visitor(Node *node, void *state);

// Visits what stands directly in the node or follows it: operands, items, filters and a group.
void walk_parts(Context *context, Node *node, Visitor *visit, void *state);

// Only what follows it.
void walk_suffix(Node *node, Visitor *visit, void *state);

// What a whole expression does with variables.
typedef struct {
  Context *context;
  Object *bound; // has a key for each name that is bound anywhere
  bool names_eval, has_parent;
} Survey;

Survey walk_survey(Context *context, Node *root);

static inline bool survey_binds(const Survey *survey, Text name) {
  return object_find(survey->context, survey->bound, name) != NULL;
}

#endif
