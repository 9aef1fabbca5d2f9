#include "jsonata/lint.h"

#include "jsonata/library/pictures.h"
#include "jsonata/run/arguments.h"
#include "jsonata/syntax/parser.h"
#include "jsonata/syntax/steps.h"

typedef struct {
  Context *context;
  const Linkage *linkage;
  const Survey *survey;
  Findings *findings;
  Node *root;
  const Node *chain; // the last one whose parts are being visited, or else the root
} Linter;

#define FIND(linter, node, ...)                                                                    \
  findings_add((linter)->context, (linter)->findings, &(node)->place, __VA_ARGS__)

// Such a variable can only come from the bindings, which hold no functions.
static bool is_from_bindings(const Linter *linter, const Node *node) {
  return node->kind == NODE_VARIABLE && !node_is_linked(node) && !linter->survey->names_eval &&
         !survey_binds(linter->survey, node->name);
}

// The types that the node's value may have, a bit for each.
static uint32_t types_of(const Linter *linter, const Node *node) {
  Value constant = node_constant(node);
  if (constant.type == VALUE_NULL && linter->linkage->options->nulls == NULLS_SQL) return TAKES_ANY;
  if (constant.type != VALUE_UNDEFINED) return 1U << constant.type;
  if (!node_is_bare(node)) return TAKES_ANY;
  switch (node->kind) {
  case NODE_LAMBDA:
  case NODE_REGEX:
  case NODE_PARTIAL:
  case NODE_TRANSFORM: return TAKES_FUNCTION;
  case NODE_TEMPLATE:
  case NODE_CONCATENATE: return 1U << VALUE_STRING;
  case NODE_ARRAY: return 1U << VALUE_ARRAY;
  case NODE_OBJECT: return 1U << VALUE_OBJECT;
  default: return is_from_bindings(linter, node) ? TAKES_JSON : TAKES_ANY;
  }
}

static void report_unknown(const Linter *linter, const Node *variable, const char *code) {
  if (is_added_function(linter->context, variable->name)) {
    FIND(linter, variable, code,
         "the function %s counts only where it is called; to pass it on, write (?) after it",
         QUOTED(variable->name));
  } else {
    FIND(linter, variable, code, "there is no function named %s%s", QUOTED(variable->name),
         function_hint(linter->linkage, linter->survey, variable->name).bytes);
  }
}

// Calls.

typedef struct {
  const Linter *linter;
  const Node *node;
  const Node *const *arguments; // with the one that ~> passes
  size_t count;
} Call;

// The number of arguments that the best way of giving them to the parameters gets past, and one
// more than all of them if it leaves no parameter wanting.
static size_t arguments_fitted(const Call *call, Signature signature, size_t next) {
  check_stack(call->linter->context);
  spend(call->linter->context, 2);
  if (signature.count == 0) return next + (next == call->count);
  uint32_t parameter = signature.parameters[0];
  Signature rest = {signature.parameters + 1, signature.count - 1};
  size_t best = parameter & (OPTIONAL | OR_CONTEXT) ? arguments_fitted(call, rest, next) : next;
  while (next < call->count && (types_of(call->linter, call->arguments[next]) & parameter)) {
    size_t fitted = arguments_fitted(call, rest, ++next);
    if (fitted > best) best = fitted;
    if (!(parameter & REPEATED)) break;
  }
  return best;
}

static bool check_count(const Call *call, Text name, size_t least, size_t most) {
  if (call->count >= least && call->count <= most) return true;
  size_t bound = call->count < least ? least : most;
  const char *extent = call->count < least ? "at least " : "at most ";
  FIND(call->linter, call->node, "T0410", "the function %s takes %s%zu argument%s, not %zu",
       QUOTED(name), least == most ? "" : extent, bound, bound == 1 ? "" : "s", call->count);
  return false;
}

// The first argument that does not suit the parameter in its own position, or else `index`.
static void report_type(const Call *call, Text name, Signature signature, size_t index) {
  const Linter *linter = call->linter;
  for (size_t i = 0; i <= index && i < signature.count; i++) {
    const Node *given = call->arguments[i];
    uint32_t types = types_of(linter, given);
    uint32_t wanted = signature.parameters[i];
    if (wanted & REPEATED && i < index) break;
    if (types & wanted) continue;
    if ((wanted & TAKES_FUNCTION) && is_from_bindings(linter, given)) {
      report_unknown(linter, given, "T0410");
    } else {
      FIND(linter, given, "T0410", "the function %s needs the type %s for argument %zu, not %s",
           QUOTED(name), type_names(linter->context, wanted), i + 1,
           type_names(linter->context, types));
    }
    return;
  }
  FIND(linter, call->arguments[index], "T0410",
       "argument %zu is of a type that the function %s does not take there", index + 1,
       QUOTED(name));
}

static bool check_signature(const Call *call, Text name, Signature signature) {
  size_t least = 0;
  size_t most = signature.count;
  spend(call->linter->context, signature.count);
  for (size_t i = 0; i < signature.count; i++) {
    least += !(signature.parameters[i] & (OPTIONAL | OR_CONTEXT));
    if (signature.parameters[i] & REPEATED) most = SIZE_MAX;
  }
  if (!check_count(call, name, least, most)) return false;
  size_t fitted = arguments_fitted(call, signature, 0);
  if (fitted > call->count) return true;
  if (fitted == call->count) {
    FIND(call->linter, call->node, "T0410", "the function %s needs a value for argument %zu",
         QUOTED(name), fitted + 1);
  } else {
    report_type(call, name, signature, fitted);
  }
  return false;
}

static void check_constants(Context *context, void *state) {
  const Call *call = state;
  Value *given = NEW_ARRAY(context, Value, call->count);
  for (size_t i = 0; i < call->count; i++) given[i] = node_constant(call->arguments[i]);
  context->place = &call->node->place;
  check_picture(context, builtin_called(call->node), given, call->count);
}

typedef struct {
  Context *context;
  Text name;
  bool is_built;
} FieldSearch;

static void look_for_field(Node *node, void *state) {
  FieldSearch *search = state;
  search->is_built |= node->kind == NODE_REGEX && text_is(search->name, "next");
  for (size_t i = 0; node->kind == NODE_OBJECT && i < node->items.count; i += 2) {
    Value key = node_constant(node->items.at[i]);
    search->is_built |= key.type != VALUE_STRING || text_equal(string_of(key), search->name);
  }
  walk_parts(search->context, node, look_for_field, state);
}

// JSON holds no functions, so a field can be called only where an expression has built it.
static void check_field_call(const Linter *linter, const Node *node, Text name) {
  if (!node_is_linked(node->left->items.at[0]) && !survey_binds(linter->survey, name)) return;
  FieldSearch search = {linter->context, name, linter->survey->names_eval};
  const Definitions *definitions = linter->linkage->definitions;
  look_for_field(linter->root, &search);
  for (size_t i = 0; i < definitions->reached_count; i++) {
    look_for_field(definitions->reached[i]->root, &search);
  }
  if (search.is_built) return;
  FIND(linter, node, node->kind == NODE_CALL ? "T1005" : "T1007",
       "%s is a field; the function has a $ before it", QUOTED(name));
}

static void check_callee(const Linter *linter, const Node *callee, const char *code) {
  if (is_from_bindings(linter, callee)) {
    report_unknown(linter, callee, code);
  } else if (!(types_of(linter, callee) & TAKES_FUNCTION)) {
    FIND(linter, callee, code, "what is called is no function");
  }
}

static void check_call(const Linter *linter, const Node *node) {
  check_callee(linter, node->left, node->kind == NODE_CALL ? "T1006" : "T1008");
  Text field = steps_single_name(node->left);
  if (field.bytes) check_field_call(linter, node, field);
  size_t count = node_argument_count(node);
  const Node **arguments = NEW_ARRAY(linter->context, const Node *, count);
  if (node->is_chained) arguments[0] = linter->chain->left;
  for (size_t i = 0; i < node->items.count; i++)
    arguments[node->is_chained + i] = node->items.at[i];
  Call call = {linter, node, arguments, count};
  const Procedure *builtin = builtin_called(node);
  if (builtin && check_signature(&call, node->left->name, builtin->signature)) {
    findings_attempt(linter->context, linter->findings, check_constants, &call);
  }
  const Definition *definition = definition_meant(linter->survey, node->left);
  const Node *lambda = definition ? definition_lambda(definition) : NULL;
  if (lambda && lambda->signature && node->kind == NODE_CALL) {
    check_signature(&call, definition->name, *lambda->signature);
  } else if (lambda) {
    check_count(&call, definition->name, 0, lambda->items.count);
  }
}

// Operators.

static void check_operand(const Linter *linter, const Node *node, const Node *operand) {
  bool is_left = operand == node->left;
  bool orders = node->kind == NODE_ORDERING;
  if (types_of(linter, operand) & (orders ? TAKES_NUMBER | TAKES_STRING : TAKES_NUMBER)) return;
  FIND(linter, node, orders ? "T2010" : (is_left ? "T2001" : "T2002"),
       "%s needs a number%s on its %s", QUOTED(node->name), orders ? " or a string" : "",
       is_left ? "left" : "right");
}

static void check_bound(const Linter *linter, const Node *range, const Node *bound) {
  Value constant = node_constant(bound);
  if (constant.type == VALUE_NUMBER ? number_is_whole(number_of(constant))
                                    : types_of(linter, bound) & TAKES_NUMBER)
    return;
  bool is_left = bound == range->left;
  FIND(linter, range, is_left ? "T2003" : "T2004", "a range must %s at a whole number",
       is_left ? "start" : "end");
}

static void check_keys(const Linter *linter, const Node *object) {
  Object *seen = object_new(linter->context, 0);
  for (size_t i = 0; i < object->items.count; i += 2) {
    const Node *key = object->items.at[i];
    Value constant = node_constant(key);
    if (!(types_of(linter, key) & TAKES_STRING)) {
      FIND(linter, key, "T1003", "an object's key must be a string");
    } else if (constant.type == VALUE_STRING) {
      Value *slot = object_slot(linter->context, seen, string_of(constant));
      if (slot->type != VALUE_UNDEFINED) {
        FIND(linter, key, "D1009", "two pairs of an object give the key %s",
             QUOTED(string_of(constant)));
      }
      *slot = constant;
    }
  }
}

static void lint_node(Node *node, void *state) {
  Linter linter = *(const Linter *)state;
  switch (node->kind) {
  case NODE_CALL:
  case NODE_PARTIAL: check_call(&linter, node); break;
  case NODE_CHAIN:
    linter.chain = node;
    if (!node->right->is_chained) check_callee(&linter, node->right, "T2006");
    break;
  case NODE_ARITHMETIC:
  case NODE_ORDERING:
    check_operand(&linter, node, node->left);
    check_operand(&linter, node, node->right);
    break;
  case NODE_NEGATE:
    if (!(types_of(&linter, node->left) & TAKES_NUMBER)) {
      FIND(&linter, node, "D1002", "\"-\" needs a number on its right");
    }
    break;
  case NODE_RANGE:
    check_bound(&linter, node, node->left);
    check_bound(&linter, node, node->right);
    break;
  case NODE_OBJECT: check_keys(&linter, node); break;
  default: break;
  }
  walk_parts(linter.context, node, lint_node, &linter);
}

void jsonata_lint_tree(const Linkage *linkage, const Survey *survey, Node *root,
                       Findings *findings) {
  lint_node(root, &(Linter){survey->context, linkage, survey, findings, root, root});
}

typedef struct {
  Text text;
  bool is_expression;
} Guess;

// Ordinary text often parses as a name, a path or a difference, so those do not count.
static void guess_at_string(Context *context, void *state) {
  Guess *guess = state;
  const Node *inner = jsonata_parse(context, text_copy(context, guess->text));
  bool has_sign = memchr(guess->text.bytes, '$', guess->text.length) != NULL;
  bool is_spaced = memchr(guess->text.bytes, ' ', guess->text.length) != NULL;
  switch (inner->kind) {
  case NODE_ORDERING:
  case NODE_EQUALITY:
  case NODE_CONDITION:
  case NODE_CHAIN: guess->is_expression = true; break;
  case NODE_ARITHMETIC: guess->is_expression = is_spaced && !text_is(inner->name, "-"); break;
  case NODE_AND:
  case NODE_OR:
  case NODE_IN:
    guess->is_expression = inner->left->kind != NODE_PATH || inner->right->kind != NODE_PATH;
    break;
  case NODE_CALL:
  case NODE_BLOCK: guess->is_expression = has_sign; break;
  default: break;
  }
}

void jsonata_lint_encoding(Context *context, const Node *root, Findings *findings) {
  if (node_constant(root).type != VALUE_STRING) return;
  Guess guess = {string_of(root->value), false};
  if (!attempt(context, guess_at_string, &guess) && context->error.failure != FAILURE_ERROR) {
    fail_again(context);
  }
  context->place = NULL;
  if (!guess.is_expression) return;
  findings_add(context, findings, &root->place, "Encoded Twice",
               "this is a string, and so true for every row; the expression inside it is %s",
               QUOTED(guess.text));
}
