// The operators of the option `define`. A definition is a rule whose data is the array of a call's
// arguments, and which sees nothing else of the caller's.
#include <inttypes.h>

#include "jsonlogic/compiler.h"
#include "jsonlogic/reads.h"
#include "json/object.h"

typedef struct {
  Operator operation; // first, so that a call's node leads here
  Node body;
  const Shape *arguments;
} Definition;

static Value run_call(Context *context, const Node *node, const Scope *scope) {
  const Definition *definition = (const Definition *)node->operation;
  if (UNLIKELY(scope->depth >= node->options->max_depth)) {
    context->place = &node->place;
    fail_limit(context, "more than %" PRId64 " defined operators are running at once (max_depth)",
               node->options->max_depth);
  }
  Scratch scratch = scratch_begin(context);
  Scope inner = {.data = logic_run_array(context, node, scope),
                 .depth = scope->depth + 1,
                 .thrown = scope->thrown};
  Value value = evaluate(context, &definition->body, &inner);
  if (holds_no_memory(value)) scratch_end(context, &scratch);
  return value;
}

const Shape *logic_defined_reads(const Node *call) {
  return ((const Definition *)call->operation)->arguments;
}

// A place in a definition is a pointer into the options: /define/name/...
static const Place options_place;
static const Place definitions_place = {.key = {"define", sizeof "define" - 1},
                                        .parent = &options_place};

// Until the body is whole, a call from inside it must assume the worst.
static Definition *definition_new(Context *context, Text name) {
  Definition *definition = NEW(context, Definition);
  definition->operation = (Operator){text_copy(context, name).bytes,
                                     0,
                                     MANY,
                                     CUSTOM | NEVER_FOLDS,
                                     .uses = USES_DEFINITION,
                                     .run = run_call};
  definition->body.place.key = name;
  definition->arguments = &shape_whole;
  return definition;
}

static size_t count_unfoldables(const Compiler *compiler) {
  return compiler->unfoldables + (compiler->findings ? compiler->findings->list.count : 0);
}

static void compile_body(Compiler *compiler, Definition *definition, Value rule) {
  Context *context = compiler->context;
  const Place *place = context->place;
  size_t open_trials = compiler->open_trials;
  size_t unfoldables = count_unfoldables(compiler);
  compiler->open_trials = 0;
  compile_node(compiler, &definition->body, rule, &definitions_place);
  if (count_unfoldables(compiler) == unfoldables) definition->operation.flags = CUSTOM;
  if (!compiler->trace) {
    Reads reads = logic_reads(context, &definition->body);
    definition->arguments = reads.shape;
    if (compiler->findings) lint_definition(compiler, &definition->body, &reads);
  }
  compiler->open_trials = open_trials;
  context->place = place;
}

const Operator *compile_definition(Compiler *compiler, Text name) {
  Context *context = compiler->context;
  if (compiler->options->define.type != VALUE_OBJECT) return NULL;
  const Object *all = compiler->options->define.as.object;
  const Member *member = object_find(context, all, name);
  if (!member) return NULL;
  if (!compiler->definitions) {
    compiler->definitions = NEW_ARRAY(context, const Operator *, all->count);
    for (size_t i = 0; i < all->count; i++) compiler->definitions[i] = NULL;
  }
  const Operator **known = &compiler->definitions[member - all->members];
  if (!*known) {
    Definition *definition = definition_new(context, member->key);
    *known = &definition->operation;
    compile_body(compiler, definition, member->value);
  }
  return *known;
}
