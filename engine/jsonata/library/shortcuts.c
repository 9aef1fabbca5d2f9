#include "jsonata/library/shortcuts.h"

#include "jsonata/library/accumulator.h"
#include "jsonata/library/chance.h"
#include "jsonata/library/link.h"
#include "jsonata/run/selection.h"
#include "json/index.h"

// How a filter gets at its item.
typedef struct {
  const Survey *survey;
  Text variable;           // NULL bytes if the item is the input
  Text position;           // the variable of #, or NULL bytes
  const Nodes *parameters; // of a function, or NULL
  bool varies;             // what the last look has found
} Site;

static bool changes_with_item(const Site *site, Text name) {
  for (size_t i = 0; site->parameters && i < site->parameters->count; i++) {
    spend(site->survey->context, 1);
    if (text_equal(site->parameters->at[i]->name, name)) return true;
  }
  return text_equal(site->variable, name) || text_equal(site->position, name);
}

// A function that takes a function may run anything.
static bool is_steady_call(const Site *site, const Node *call) {
  const Procedure *builtin = builtin_called(call);
  if (!builtin || site->survey->names_eval || call_draws(call) || calls_builtin(call, "random")) {
    return false;
  }
  for (size_t i = 0; i < builtin->signature.count; i++) {
    uint32_t types = builtin->signature.parameters[i] & TAKES_ANY;
    if ((types & TAKES_FUNCTION) && types != TAKES_ANY) return false;
  }
  return true;
}

// Anything but the input that could give the node another value for the next item, or an effect.
static void look_for_variation(Node *node, void *state) {
  Site *site = state;
  switch (node->kind) {
  case NODE_VARIABLE: site->varies |= changes_with_item(site, node->name); break;
  case NODE_CALL: site->varies |= !is_steady_call(site, node); break;
  case NODE_CHAIN: site->varies |= !node->right->is_chained; break;
  case NODE_PARENT:
  case NODE_BIND: site->varies = true; break;
  default: break;
  }
  if (!site->varies) walk_parts(site->survey->context, node, look_for_variation, state);
}

// The input stands in for a first argument that is left out, or that only suits the next parameter.
static bool may_take_input(const Node *call) {
  Signature signature = builtin_called(call)->signature;
  size_t given = node_argument_count(call);
  if (given >= signature.count || !(signature.parameters[0] & OR_CONTEXT)) return false;
  uint32_t second = signature.count == 2 ? signature.parameters[1] : 0;
  return given != 1 || !(second & OPTIONAL) || (second & TAKES_ANY & ~signature.parameters[0]);
}

// For a node without variation. Filters and later steps have inputs of their own.
static bool ignores_input(Context *context, const Node *node) {
  check_stack(context);
  switch (node->kind) {
  case NODE_LITERAL:
  case NODE_VARIABLE: return true;
  case NODE_PATH:
    // An input that is an array is gone through, unless a variable starts the path.
    return node->items.at[0]->kind == NODE_VARIABLE && !suffix_of(node->items.at[0])->focus.bytes &&
           !node->items.at[0]->makes_tuples;
  case NODE_CALL:
    if (may_take_input(node)) return false;
    break;
  case NODE_NEGATE: return ignores_input(context, node->left);
  case NODE_ARITHMETIC:
  case NODE_CONCATENATE:
  case NODE_DEFAULT:
  case NODE_COALESCE:
  case NODE_CHAIN: return ignores_input(context, node->left) && ignores_input(context, node->right);
  case NODE_BLOCK:
  case NODE_TEMPLATE: break;
  default: return false;
  }
  for (size_t i = 0; i < node->items.count; i++) {
    if (!ignores_input(context, node->items.at[i])) return false;
  }
  return true;
}

static bool is_same_for_all(Site *site, Node *node) {
  site->varies = false;
  look_for_variation(node, site);
  return !site->varies && (site->variable.bytes || ignores_input(site->survey->context, node));
}

static bool is_bare_step(const Node *node) {
  return !node->suffix && !node->keeps_array && !node->keeps_singleton && !node->makes_tuples;
}

static bool is_item(const Site *site, const Node *node) {
  if (!site->variable.bytes) return node->kind == NODE_CONTEXT;
  return node->kind == NODE_VARIABLE && text_equal(node->name, site->variable);
}

// Fills in the key, if the node is the item or bare names that lead from it.
static bool is_key(const Site *site, const Node *node, Selection *selection) {
  if (!is_bare_step(node)) return false;
  if (node->kind != NODE_PATH) return is_item(site, node);
  size_t first = is_item(site, node->items.at[0]);
  if (site->variable.bytes && !first) return false;
  Text *names = NEW_ARRAY(site->survey->context, Text, node->items.count);
  for (size_t i = 0; i < node->items.count; i++) {
    const Node *step = node->items.at[i];
    if (!is_bare_step(step) || (i >= first && step->kind != NODE_NAME)) return false;
    selection->must_exist |= step->must_exist;
    names[i] = step->name;
  }
  selection->key = (KeyPath){names + first, node->items.count - first};
  return true;
}

// A binding that is no statement, or one that $eval makes, can change what the next item wants.
static void look_for_binding(Node *node, void *state) {
  Site *site = state;
  site->varies |= (node->kind == NODE_BIND && !node->is_statement) ||
                  (node_callee(node) && site->survey->names_eval);
  if (!site->varies) walk_parts(site->survey->context, node, look_for_binding, state);
}

static const Selection *selection_of(Site *site, Node *filter) {
  const Node *test = filter;
  while (test->kind == NODE_AND && node_is_bare(test)) test = test->left;
  if (test->kind != NODE_EQUALITY || !node_is_bare(test) || !text_is(test->name, "=")) return NULL;
  Node *sides[] = {test->left, test->right};
  for (size_t i = 0; i < COUNT_OF(sides); i++) {
    Selection selection = {.wanted = sides[1 - i],
                           .is_by_variable = site->variable.bytes != NULL,
                           .is_whole = test == filter};
    if (!is_key(site, sides[i], &selection) || !is_same_for_all(site, sides[1 - i])) continue;
    look_for_binding(filter, site);
    if (site->varies) return NULL;
    return memcpy(NEW(site->survey->context, Selection), &selection, sizeof selection);
  }
  return NULL;
}

static void select_in(Site *site, const Nodes *filters) {
  for (size_t i = 0; i < filters->count; i++) {
    filters->at[i]->selection = selection_of(site, filters->at[i]);
  }
}

// A parameter whose name comes again is hidden.
static void select_in_function(const Survey *survey, Node *lambda) {
  if (lambda->signature || lambda->items.count == 0) return;
  Nodes others = {lambda->items.at + 1, lambda->items.count - 1, 0};
  Site site = {.survey = survey, .parameters = &others};
  if (changes_with_item(&site, lambda->items.at[0]->name)) return;
  site.variable = lambda->items.at[0]->name;
  lambda->prepared = selection_of(&site, lambda->right);
}

static void find_in(Node *node, void *state) {
  const Survey *survey = *(const Survey **)state;
  const Suffix *suffix = suffix_of(node);
  if (node->kind == NODE_LAMBDA) {
    select_in_function(survey, node);
    find_accumulator(survey, node);
  }
  Value list = node->kind == NODE_IN ? node_constant(node->right) : value_undefined();
  if (list.type == VALUE_ARRAY && list.length >= FEWEST_TO_SEARCH) {
    node->prepared = value_index_new(survey->context, list);
  }
  walk_parts(survey->context, node, find_in, state);
  if (!node->suffix) return;
  select_in(&(Site){.survey = survey}, &suffix->filters);
  // The position hides an item that is bound to the same name.
  bool is_hidden = suffix->focus.length && text_equal(suffix->focus, suffix->position);
  Site site = {survey, suffix->focus.length ? suffix->focus : (Text){0}, suffix->position, NULL,
               false};
  if (!is_hidden) select_in(&site, &suffix->stages);
}

void find_shortcuts(const Survey *survey, Node *root) { find_in(root, &survey); }
