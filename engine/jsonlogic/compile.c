// Turns a rule's JSON into nodes: resolves operators, lets them prepare, and folds constants.
#include "jsonlogic/compiler.h"
#include "language/formats.h"
#include "json/object.h"
#include "json/writer.h"

// Folding is only a saving, and must not get around the limits of a call. So it has a few steps
// that grow with the rule, and what they do not cover is left for the rows.
enum { FIRST_FOLDING_STEPS = 20000, FOLDING_STEPS_PER_NODE = 8 };

static bool is_operation(const Compiler *compiler, Value rule) {
  if (rule.type != VALUE_OBJECT) return false;
  size_t count = rule.as.object->count;
  const Options *options = compiler->options;
  if (count <= 1) return count == 1;
  return options->dialect != DIALECT_CLASSIC || options->objects == OBJECTS_TEMPLATE;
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

Node *compile_add_arguments(Compiler *compiler, Node *node, size_t count) {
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

static void compile_items(Compiler *compiler, Node *node, Value array, const Place *parent) {
  Node *arguments = compile_add_arguments(compiler, node, array.length);
  bool coalesces = logic_is_operator(node, "??");
  bool tries = logic_is_operator(node, "try");
  node->is_listed = true;
  for (uint32_t i = 0; i < array.length; i++) {
    bool has_next = i + 1 < array.length;
    arguments[i].place.index = i;
    if (is_options(node, i, array.as.items[i])) {
      arguments[i].constant = array.as.items[i];
      continue;
    }
    arguments[i].may_be_absent = coalesces && (has_next || node->may_be_absent);
    compiler->open_trials += tries && has_next;
    compile_node(compiler, &arguments[i], array.as.items[i], parent);
    compiler->open_trials -= tries && has_next;
  }
}

static void run_prepare(Context *context, void *argument) {
  Node *node = argument;
  context->place = &node->place;
  node->operation->prepare(context, node);
}

// An error here is left for the row that reaches the node. Returns false if lint has noted it.
static bool prepare(Compiler *compiler, Node *node) {
  Context *context = compiler->context;
  if (!node->operation->prepare) return true;
  if (compiler->findings) return findings_attempt(context, compiler->findings, run_prepare, node);
  if (!attempt(context, run_prepare, node) && context->error.failure != FAILURE_ERROR) {
    fail_again(context);
  }
  return true;
}

typedef struct {
  Node *node;
  Value thrown;
} Folding;

static void become_constant(Context *context, void *argument) {
  Folding *folding = argument;
  folding->node->constant = evaluate(context, folding->node, &(Scope){.thrown = &folding->thrown});
  folding->node->run = NULL;
}

static void raise_again(Context *context, void *argument) {
  (void)argument;
  fail_again(context);
}

// To lint, an error is a mistake unless the rule throws it or catches it.
static void fold(Compiler *compiler, Node *node) {
  Context *context = compiler->context;
  if (compiler->trace && node->operation) return;
  if (compiler->folding_steps <= 0 || !has_constant_arguments(node)) return;
  int64_t steps = steps_left(context);
  Folding folding = {.node = node};
  set_steps_left(context, compiler->folding_steps);
  bool failed = !attempt(context, become_constant, &folding);
  if (failed && context->error.failure > FAILURE_LIMIT) fail_again(context);
  compiler->folding_steps = steps_left(context);
  set_steps_left(context, steps);
  if (failed && compiler->findings && context->error.failure == FAILURE_ERROR &&
      folding.thrown.type == VALUE_UNDEFINED && compiler->open_trials == 0) {
    findings_attempt(context, compiler->findings, raise_again, NULL);
  }
}

static void compile_arguments(Compiler *compiler, Node *node, const Member *member) {
  if (node->operation->flags & QUOTES) {
    compile_add_arguments(compiler, node, 1)->constant = member->value;
  } else if (member->value.type == VALUE_ARRAY) {
    Place *list = NEW(compiler->context, Place);
    *list = (Place){.key = member->key, .parent = &node->place};
    compile_items(compiler, node, member->value, list);
  } else {
    Node *argument = compile_add_arguments(compiler, node, 1);
    argument->place.key = member->key;
    argument->is_template =
        node->operation->flags & TAKES_TEMPLATE && member->value.type == VALUE_OBJECT;
    compile_node(compiler, argument, member->value, &node->place);
  }
}

static void compile_operation(Compiler *compiler, Node *node, const Member *member) {
  const Operator *operation = node->operation;
  compile_arguments(compiler, node, member);
  node->run = logic_choose_run(node);
  if (operation->flags & NEVER_FOLDS) compiler->unfoldables++;
  if (compiler->findings && !lint_operation(compiler, node)) return;
  if (!prepare(compiler, node)) return;
  if (compiler->trace) logic_trace_node(compiler->context, node, compiler->trace);
  if (operation->uses < USES_PATH && !(operation->flags & NEVER_FOLDS)) fold(compiler, node);
}

typedef struct {
  Value rule;
  const Options *options;
} Refusal;

static void refuse(Context *context, void *argument) {
  const Refusal *refusal = argument;
  const Object *object = refusal->rule.as.object;
  if (object->count == 1) logic_fail_unknown(context, object->members->key, refusal->options);
  fail(context, CODE_UNKNOWN_OPERATOR,
       "an operation has one key, and %s has %u (\"preserve\" keeps an object as data, and the "
       "option \"objects\": \"template\" evaluates its members)",
       SHOWN(context, refusal->rule), object->count);
}

// Lint goes on inside what it refuses, with this in its place.
static const Operator unknown_operator = {"", 0, MANY, CUSTOM | NEVER_FOLDS,
                                          .run = logic_run_array};

static void compile_unknown(Compiler *compiler, Node *node, Value rule) {
  Refusal refusal = {rule, compiler->options};
  if (!compiler->findings) refuse(compiler->context, &refusal);
  findings_attempt(compiler->context, compiler->findings, refuse, &refusal);
  node->operation = &unknown_operator;
  const Object *object = rule.as.object;
  for (size_t i = 0; i < object->count; i++) {
    bool is_data =
        object->count > 1 && !logic_find_operator(object->members[i].key, DIALECT_STANDARD);
    if (!is_data) compile_arguments(compiler, node, &object->members[i]);
  }
  node->run = unknown_operator.run;
}

static const Operator *operator_of(Compiler *compiler, const Object *object) {
  if (object->count != 1) return NULL;
  const Operator *defined = compile_definition(compiler, object->members->key);
  return defined ? defined : logic_find_operator(object->members->key, compiler->options->dialect);
}

static void compile_object(Compiler *compiler, Node *node, Value rule) {
  node->operation = node->is_template ? NULL : operator_of(compiler, rule.as.object);
  if (node->operation) {
    compile_operation(compiler, node, rule.as.object->members);
  } else if (node->is_template || compiler->options->objects == OBJECTS_TEMPLATE) {
    compile_template(compiler, node, rule.as.object);
    fold(compiler, node);
  } else {
    compile_unknown(compiler, node, rule);
  }
}

void compile_node(Compiler *compiler, Node *node, Value rule, const Place *parent) {
  Context *context = compiler->context;
  node->options = compiler->options;
  node->place.parent = parent;
  context->place = &node->place;
  check_stack(context);
  spend(context, 1);
  compiler->folding_steps += FOLDING_STEPS_PER_NODE;
  if (!node->is_template && is_literal(compiler, rule)) {
    node->constant = rule;
  } else if (rule.type == VALUE_ARRAY) {
    compile_items(compiler, node, rule, &node->place);
    node->run = logic_run_array;
    fold(compiler, node);
  } else {
    compile_object(compiler, node, rule);
  }
}

static const Node *compile_root(Compiler *compiler, Value rule) {
  Node *root = NEW(compiler->context, Node);
  compiler->folding_steps = FIRST_FOLDING_STEPS;
  compile_node(compiler, root, rule, NULL);
  compiler->context->place = NULL;
  return root;
}

const Node *logic_compile(Context *context, Value rule, const Options *options, Trace *trace) {
  return compile_root(&(Compiler){.context = context, .options = options, .trace = trace}, rule);
}

void logic_lint(Context *context, Value rule, const Options *options, Findings *findings) {
  Compiler compiler = {.context = context, .options = options, .findings = findings};
  lint_encoding(&compiler, compile_root(&compiler, rule));
  const Object *defined = options->define.type == VALUE_OBJECT ? options->define.as.object : NULL;
  for (size_t i = 0; defined && i < defined->count; i++) {
    compile_definition(&compiler, defined->members[i].key);
  }
}
