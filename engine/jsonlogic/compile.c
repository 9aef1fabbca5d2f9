// Turns a rule's JSON into nodes: resolves operators, lets them prepare, and folds constants.
#include "jsonlogic/operator.h"
#include "language/formats.h"
#include "json/object.h"
#include "json/writer.h"

// Folding is only a saving, and must not get around the limits of a call. So it has a few steps
// that grow with the rule, and what they do not cover is left for the rows.
enum { FIRST_FOLDING_STEPS = 20000, FOLDING_STEPS_PER_NODE = 8 };

typedef struct {
  Context *context;
  const Options *options;
  Trace *trace;
  int64_t *folding_steps;
} Compiler;

static void compile_node(const Compiler *compiler, Node *node, Value rule, const Place *parent);

static bool is_operation(const Compiler *compiler, Value rule) {
  if (rule.type != VALUE_OBJECT) return false;
  size_t count = rule.as.object->count;
  return count == 1 || (count > 1 && compiler->options->dialect != DIALECT_CLASSIC);
}

// A long list of plain values needs no node for each.
static bool is_literal(const Compiler *compiler, Value rule) {
  if (rule.type != VALUE_ARRAY) return !is_operation(compiler, rule);
  spend(compiler->context, rule.length);
  for (size_t i = 0; i < rule.length; i++) {
    Value item = rule.as.items[i];
    if (item.type == VALUE_ARRAY || is_operation(compiler, item)) return false;
  }
  return true;
}

static Node *add_arguments(const Compiler *compiler, Node *node, size_t count) {
  Node *arguments = NEW_ARRAY(compiler->context, Node, count);
  memset(arguments, 0, count * sizeof(Node));
  node->arguments = arguments;
  node->count = (uint32_t)count;
  return arguments;
}

static bool is_options(const Node *node, size_t index, Value argument) {
  return node->operation && node->operation->flags & ENDS_WITH_OPTIONS &&
         index + 1 == node->operation->most && argument.type == VALUE_OBJECT &&
         argument.as.object->count > 0 && is_format_option(argument.as.object->members[0].key);
}

static void compile_items(const Compiler *compiler, Node *node, Value array, const Place *parent) {
  Node *arguments = add_arguments(compiler, node, array.length);
  node->is_listed = true;
  for (uint32_t i = 0; i < array.length; i++) {
    arguments[i].place.index = i;
    if (is_options(node, i, array.as.items[i])) {
      arguments[i].constant = array.as.items[i];
    } else {
      compile_node(compiler, &arguments[i], array.as.items[i], parent);
    }
  }
}

static void run_prepare(Context *context, void *argument) {
  Node *node = argument;
  node->operation->prepare(context, node);
}

// An error here is left for the row that reaches the node.
static void prepare(Context *context, Node *node) {
  if (attempt(context, run_prepare, node)) return;
  if (context->error.failure != FAILURE_ERROR) fail_again(context);
}

static void become_constant(Context *context, void *argument) {
  Node *node = argument;
  node->constant = evaluate(context, node, &(Scope){0});
  node->run = NULL;
}

static void fold(const Compiler *compiler, Node *node) {
  Context *context = compiler->context;
  if (*compiler->folding_steps <= 0 || !has_constant_arguments(node)) return;
  int64_t steps = steps_left(context);
  set_steps_left(context, *compiler->folding_steps);
  if (!attempt(context, become_constant, node) && context->error.failure > FAILURE_LIMIT) {
    fail_again(context);
  }
  *compiler->folding_steps = steps_left(context);
  set_steps_left(context, steps);
}

static _Noreturn COLD void fail_several_keys(Context *context, Value rule) {
  fail(context, CODE_UNKNOWN_OPERATOR,
       "an operation has one key, and %s has %u (\"preserve\" keeps an object as data)",
       SHOWN(context, rule), rule.as.object->count);
}

static void compile_arguments(const Compiler *compiler, Node *node, const Member *member) {
  if (node->operation->flags & QUOTES) {
    add_arguments(compiler, node, 1)->constant = member->value;
  } else if (member->value.type == VALUE_ARRAY) {
    Place *list = NEW(compiler->context, Place);
    *list = (Place){.key = member->key, .parent = &node->place};
    compile_items(compiler, node, member->value, list);
  } else {
    Node *argument = add_arguments(compiler, node, 1);
    argument->place.key = member->key;
    compile_node(compiler, argument, member->value, &node->place);
  }
}

static void compile_operation(const Compiler *compiler, Node *node, Value rule) {
  Context *context = compiler->context;
  const Member *member = rule.as.object->members;
  if (rule.as.object->count > 1) fail_several_keys(context, rule);
  node->operation = logic_find_operator(context, member->key, compiler->options->dialect);
  compile_arguments(compiler, node, member);
  node->run = logic_choose_run(node);
  if (node->operation->prepare) prepare(context, node);
  if (compiler->trace) {
    logic_trace_node(context, node, compiler->trace);
  } else if (node->operation->uses < USES_PATH && !(node->operation->flags & NEVER_FOLDS)) {
    fold(compiler, node);
  }
}

// The node comes zeroed, but for its step from the parent.
static void compile_node(const Compiler *compiler, Node *node, Value rule, const Place *parent) {
  Context *context = compiler->context;
  node->options = compiler->options;
  node->place.parent = parent;
  context->place = &node->place;
  check_stack(context);
  spend(context, 1);
  *compiler->folding_steps += FOLDING_STEPS_PER_NODE;
  if (is_literal(compiler, rule)) {
    node->constant = rule;
  } else if (rule.type == VALUE_ARRAY) {
    compile_items(compiler, node, rule, &node->place);
    node->run = logic_run_array;
    fold(compiler, node);
  } else {
    compile_operation(compiler, node, rule);
  }
}

const Node *logic_compile(Context *context, Value rule, const Options *options, Trace *trace) {
  Compiler compiler = {context, options, trace, &(int64_t){FIRST_FOLDING_STEPS}};
  Node *root = NEW(context, Node);
  compile_node(&compiler, root, rule, NULL);
  context->place = NULL;
  return root;
}
