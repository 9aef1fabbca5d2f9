#include "jsonata/library/link.h"

#include "base/suggest.h"
#include "jsonata/library/chance.h"
#include "jsonata/library/pictures.h"

// JSONata's own tables, and from FIRST_ADDED on those that its reference lacks.
static const Procedure *const tables[] = {
    number_functions, string_functions,   array_functions,   higher_order_functions,
    object_functions, general_functions,  pattern_functions, picture_functions,
    date_functions,   encoding_functions, money_functions,
};

enum { FIRST_ADDED = 10 };

typedef struct {
  const Survey *survey;
  bool is_pure;
} Linker;

static Value builtin_named(Context *context, Text name, bool is_called) {
  spend(context, 16);
  for (size_t i = 0; i < (is_called ? COUNT_OF(tables) : FIRST_ADDED); i++) {
    for (const Procedure *builtin = tables[i]; builtin->name; builtin++) {
      if (text_is(name, builtin->name)) return value_procedure(builtin);
    }
  }
  return value_undefined();
}

static NEVER_INLINE Text hint_for(const Survey *survey, Text name) {
  Suggestion suggestion = {.wanted = name};
  size_t steps_per_name = 8 + 8 * (name.length < 64 ? name.length : 64);
  spend(survey->context, steps_per_name * (64 + (size_t)survey->bound->count));
  for (size_t i = 0; i < COUNT_OF(tables); i++) {
    for (const Procedure *builtin = tables[i]; builtin->name; builtin++) {
      suggestion_offer(&suggestion, text_of(builtin->name));
    }
  }
  for (size_t i = 0; i < survey->bound->count; i++) {
    suggestion_offer(&suggestion, survey->bound->members[i].key);
  }
  return text_copy(survey->context, text_of(suggestion_hint(&suggestion)));
}

static void link_call(const Linker *linker, Node *call) {
  Context *context = linker->survey->context;
  const Node *callee = call->left;
  call->name = TEXT("");
  if (callee->kind == NODE_PATH) {
    Node *step = callee->items.at[0];
    if (step->kind == NODE_NAME) step->value = builtin_named(context, step->name, false);
  }
  if (callee->kind != NODE_VARIABLE || survey_binds(linker->survey, callee->name)) return;
  if (callee->value.type != VALUE_FUNCTION) {
    call->name = hint_for(linker->survey, callee->name);
  } else if (call->kind == NODE_CALL) {
    if (linker->is_pure) refuse_if_impure(context, call, procedure_of(callee->value));
    prepare_picture(context, call, procedure_of(callee->value));
  }
}

static void link_node(Node *node, void *state) {
  const Linker *linker = state;
  Context *context = linker->survey->context;
  walk_parts(context, node, link_node, state);
  if (node->kind == NODE_VARIABLE) node->value = builtin_named(context, node->name, false);
  Node *callee = node_callee(node);
  if (callee && callee->kind == NODE_VARIABLE && !callee->suffix) {
    callee->value = builtin_named(context, callee->name, true);
  }
  if (node->kind == NODE_CALL || node->kind == NODE_PARTIAL) link_call(linker, node);
}

void link_library(const Survey *survey, Node *root, bool is_pure) {
  link_node(root, &(Linker){survey, is_pure});
}
