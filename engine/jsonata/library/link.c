#include "jsonata/library/link.h"

#include "base/suggest.h"
#include "jsonata/library/chance.h"
#include "jsonata/library/pictures.h"
#include "jsonata/library/required.h"
#include "jsonata/library/shortcuts.h"
#include "jsonata/syntax/annotate.h"

// JSONata's own tables, and from FIRST_ADDED on those that its reference lacks.
static const Procedure *const tables[] = {
    number_functions, string_functions,   array_functions,   higher_order_functions,
    object_functions, general_functions,  pattern_functions, picture_functions,
    date_functions,   encoding_functions, money_functions,   workflow_functions,
};

enum { FIRST_ADDED = 10 };

typedef struct {
  const Linkage *linkage;
  const Survey *survey;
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

bool is_added_function(Context *context, Text name) {
  return builtin_named(context, name, true).type != builtin_named(context, name, false).type;
}

static void offer_keys(Suggestion *suggestion, const Object *names) {
  for (size_t i = 0; i < names->count; i++) suggestion_offer(suggestion, names->members[i].key);
}

NEVER_INLINE Text function_hint(const Linkage *linkage, const Survey *survey, Text name) {
  Suggestion suggestion = {.wanted = name};
  const Object *defined = linkage->definitions->names;
  size_t steps_per_name = 8 + 8 * (name.length < 64 ? name.length : 64);
  spend(survey->context, steps_per_name * (64 + (size_t)survey->bound->count + defined->count));
  offer_keys(&suggestion, defined);
  for (size_t i = 0; i < COUNT_OF(tables); i++) {
    for (const Procedure *builtin = tables[i]; builtin->name; builtin++) {
      suggestion_offer(&suggestion, text_of(builtin->name));
    }
  }
  offer_keys(&suggestion, survey->bound);
  return text_copy(survey->context, text_of(suggestion_hint(&suggestion)));
}

const Definition *definition_meant(const Survey *survey, const Node *node) {
  bool is_sure = node->kind == NODE_VARIABLE && !node->suffix && !survey_binds(survey, node->name);
  return is_sure ? node->prepared : NULL;
}

static void link_name(const Linker *linker, Node *node, bool is_called) {
  Context *context = linker->survey->context;
  node->prepared = definition_named(context, linker->linkage->definitions, node->name);
  if (!node->prepared) node->value = builtin_named(context, node->name, is_called);
}

static void link_call(const Linker *linker, Node *call) {
  Context *context = linker->survey->context;
  const Node *callee = call->left;
  call->name = TEXT("");
  if (callee->kind == NODE_PATH && callee->items.at[0]->kind == NODE_NAME) {
    link_name(linker, callee->items.at[0], false);
  }
  if (callee->kind != NODE_VARIABLE || survey_binds(linker->survey, callee->name)) return;
  if (!node_is_linked(callee))
    call->name = function_hint(linker->linkage, linker->survey, callee->name);
  if (callee->value.type != VALUE_FUNCTION || callee->suffix) return;
  call->value = callee->value;
  if (call->kind != NODE_CALL) return;
  if (linker->linkage->is_pure) refuse_if_impure(context, call, linker->linkage->options);
  prepare_picture(context, call, procedure_of(callee->value));
}

static void link_node(Node *node, void *state) {
  const Linker *linker = state;
  walk_parts(linker->survey->context, node, link_node, state);
  if (node->kind == NODE_VARIABLE) link_name(linker, node, false);
  Node *callee = node_callee(node);
  if (!callee) return;
  if (callee->kind == NODE_VARIABLE && !callee->suffix && !node_is_linked(callee)) {
    link_name(linker, callee, true);
  }
  if (node->kind == NODE_CALL || node->kind == NODE_PARTIAL) link_call(linker, node);
}

void link_tree(const Linkage *linkage, const Survey *survey, Node *root) {
  annotate(survey, root);
  link_node(root, &(Linker){linkage, survey});
  if (linkage->options->missing == MISSING_ERROR) require_fields(survey->context, root);
  find_shortcuts(survey, root);
}
