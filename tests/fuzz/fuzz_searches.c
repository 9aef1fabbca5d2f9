// A JSONata expression and a document, which is also bound to $d. Searching with an index and
// merging in place must change no outcome, and an index left by earlier rows no charge.
#include "harness.h"

#include "jsonata/library/link.h"
#include "jsonata/run/evaluate.h"
#include "jsonata/syntax/parser.h"

const size_t part_count = 2;

enum { ROWS = 11 }; // enough to index what is searched once a row

typedef struct {
  const Input *input;
  Options options;
  Definitions definitions;
  Node *root, *plain_root;
  Value data;
  Object *bindings;
  Arena *lasting; // holds all of the above
  const Node *running;
  Text result;
  int64_t steps;
  size_t bytes;
} Trial;

static void strip_shortcuts(Node *node, void *context) {
  node->selection = NULL;
  node->accumulates = false;
  if (node->kind == NODE_IN || node->kind == NODE_LAMBDA) node->prepared = NULL;
  walk_parts(context, node, strip_shortcuts, context);
}

static Node *compiled(Context *context, const Trial *trial) {
  Source source = {trial->input->parts[0], false};
  Node *root = jsonata_parse(context, source_text(context, source, "the expression"));
  context->place = NULL;
  Survey survey = walk_survey(context, root);
  link_tree(&(Linkage){&trial->options, &trial->definitions, true}, &survey, root);
  return root;
}

static void prepare(Context *context, void *argument) {
  Trial *trial = argument;
  Source document = {trial->input->parts[1], false};
  trial->data = document_read(context, document, &shape_whole, "the document");
  trial->bindings = object_new(context, 1);
  object_put(context, trial->bindings, TEXT("d"), trial->data);
  trial->definitions = definitions_parse(context, value_undefined());
  trial->root = compiled(context, trial);
  trial->plain_root = compiled(context, trial);
  strip_shortcuts(trial->plain_root, context);
}

static void evaluate(Context *context, void *argument) {
  Trial *trial = argument;
  Session session = {.options = &trial->options,
                     .is_pure = true,
                     .definitions = &trial->definitions,
                     .root = trial->data};
  Scope outer = {context, &session, NULL, trial->bindings};
  Scope scope = {context, &session, session.bindings = &outer, NULL};
  context->lasting = (Lasting){.bindings = trial->lasting};
  Value result = jsonata_evaluate(trial->running, wrap_input(context, trial->data), &scope);
  context->place = NULL;
  trial->steps = steps_left(context);
  trial->bytes = arena_used(context->arena);
  trial->result = checked_json(context, result);
}

// The result or the error of one row, or NULL bytes for a limit.
static Text outcome_of(Context *context, Trial *trial, const Node *root) {
  Arena arena;
  Context row;
  arena_init(&arena, context->arena->allocator, ARENA_CHUNK);
  context_init(&row, &arena, context->host);
  row.decimal = context->decimal;
  trial->running = root;
  Text outcome = {0};
  if (succeeds(&row, evaluate, trial)) {
    outcome = text_copy(context, trial->result);
  } else if (row.error.failure != FAILURE_LIMIT) {
    outcome = text_copy(context, text_of(row.error.message));
  }
  arena_free(&arena);
  return outcome;
}

void fuzz(Context *context, const Input *input) {
  Trial trial = {.input = input, .options = DEFAULT_OPTIONS, .lasting = context->arena};
  if (input->flags & FLAG_DECIMAL) trial.options.numbers = NUMBERS_DECIMAL;
  if (input->flags >> FLAG_POLICY_SHIFT & 1) trial.options.nulls = NULLS_SQL;
  if (input->flags >> FLAG_POLICY_SHIFT & 2) trial.options.missing = MISSING_ERROR;
  if (!succeeds(context, prepare, &trial)) return;
  Text first = outcome_of(context, &trial, trial.root);
  Trial alone = trial;
  for (int row = 1; row < ROWS && context->arena->notes; row++) {
    Text later = outcome_of(context, &trial, trial.root);
    require(!first.bytes == !later.bytes && trial.steps == alone.steps &&
                trial.bytes == alone.bytes,
            "a kept index changes no charge");
    require_same(first, later, "a kept index changes no outcome");
  }
  Text plain = outcome_of(context, &trial, trial.plain_root);
  if (first.bytes && plain.bytes) require_same(first, plain, "a shortcut changes no outcome");
}
