// The checks on a language: its shape loses nothing, and a program is not changed by running.
#include "harness.h"

#include "json/object.h"

typedef struct {
  const Language *language;
  Extra *also;
  Options options;
  Source rule, document, more_options;
  Findings findings;
  Program program;
  const Shape *shape;
  Value data;
  Text result;
} Trial;

static Options options_of(unsigned flags) {
  Options options = DEFAULT_OPTIONS;
  options.numbers = flags & FLAG_DECIMAL ? NUMBERS_DECIMAL : NUMBERS_DOUBLE;
  options.dialect = flags & FLAG_CLASSIC ? DIALECT_CLASSIC : DIALECT_STANDARD;
  options.rounding = flags & FLAG_HALF_UP ? ROUND_HALF_UP : ROUND_HALF_EVEN;
  options.division_by_zero = (DivisionPolicy)(flags >> FLAG_POLICY_SHIFT & 3);
  options.nan = (NanPolicy)(NAN_BY_DIALECT - (flags >> FLAG_POLICY_SHIFT >> 2));
  return options;
}

// An option that is there at all takes the value that is not its default.
static void read_more_options(Context *context, void *argument) {
  Trial *trial = argument;
  Options *options = &trial->options;
  Value more = document_read(context, trial->more_options, &shape_whole, "the options");
  if (more.type != VALUE_OBJECT) return;
  if (object_find(context, more.as.object, TEXT("nulls"))) options->nulls = NULLS_SQL;
  if (object_find(context, more.as.object, TEXT("missing"))) options->missing = MISSING_ERROR;
  if (object_find(context, more.as.object, TEXT("objects"))) options->objects = OBJECTS_TEMPLATE;
  options->has_now = object_find(context, more.as.object, TEXT("now"));
  Value define = object_get(context, more.as.object, TEXT("define"));
  if (define.type == VALUE_OBJECT) options->define = define;
}

static void lint(Context *context, void *argument) {
  Trial *trial = argument;
  trial->language->lint(context, trial->rule, &trial->options, &trial->findings);
  checked_json(context, value_array(trial->findings.list.items, trial->findings.list.count));
}

static void compile(Context *context, void *argument) {
  Trial *trial = argument;
  trial->program = trial->language->compile(context, trial->rule, &trial->options);
}

static void read_data(Context *context, void *argument) {
  Trial *trial = argument;
  trial->data = trial->language->needs_document ? value_null() : value_undefined();
  if (trial->document.content.length == 0) return;
  trial->data = document_read(context, trial->document, trial->shape, "the document");
}

static void evaluate(Context *context, void *argument) {
  Trial *trial = argument;
  Value result =
      trial->language->evaluate(context, &trial->program, trial->data, value_undefined());
  context->place = NULL;
  if (result.type == VALUE_STRING) check_text(string_of(result));
  trial->result = checked_json(context, result);
}

static void run_extra(Context *context, void *argument) {
  Trial *trial = argument;
  Value extra = trial->also(context, &trial->program, trial->data);
  context->place = NULL;
  checked_json(context, extra);
}

// The result or the error, or NULL bytes for a limit, which depends on how much was read.
static Text outcome_of(Context *context, Trial *trial) {
  if (succeeds(context, evaluate, trial)) return trial->result;
  if (context->error.failure == FAILURE_LIMIT) return (Text){0};
  return text_copy(context, text_of(context->error.message));
}

static void run_both_ways(Context *context, void *argument) {
  Trial *trial = argument;
  trial->shape = &shape_whole;
  if (!succeeds(context, read_data, trial)) return;
  Text whole = outcome_of(context, trial);
  if (trial->also) succeeds(context, run_extra, trial);
  if (trial->document.content.length > 0) {
    fuzz_sharing(context, &(Subject){trial->language, &trial->program, trial->document},
                 trial->data);
  }
  trial->shape = trial->program.shape;
  read_data(context, trial);
  Text shaped = whole.bytes ? outcome_of(context, trial) : whole;
  if (shaped.bytes) require_same(whole, shaped, "a rule's shape holds all that it reads");
}

static void check_lint(Context *context, Trial trial, const Language *linted) {
  trial.language = linted;
  if (!succeeds(context, lint, &trial) || trial.findings.list.count > 0) return;
  require(succeeds(context, compile, &trial) || context->error.failure != FAILURE_ERROR,
          "lint finds what does not compile");
}

void fuzz_language(Context *context, const Input *input, const Language *language,
                   const Language *linted, Extra *also) {
  Trial trial = {.language = language,
                 .also = also,
                 .options = options_of(input->flags),
                 .rule = {input->parts[0], false},
                 .document = source_of(context, input->parts[1], input->flags & FLAG_BLOB)};
  trial.more_options.content = input->parts[2];
  if (input->parts[2].length > 0) succeeds(context, read_more_options, &trial);
  if (linted) check_lint(context, trial, linted);
  if (!succeeds(context, compile, &trial)) return;
  Arena arena;
  Context row;
  arena_init(&arena, context->arena->allocator, ARENA_CHUNK);
  context_init(&row, &arena, context->host);
  row.decimal = context->decimal;
  row.has_now = trial.options.has_now;
  row.now = 1600000000000;
  if (!attempt(&row, run_both_ways, &trial)) require(false, row.error.message);
  arena_free(&arena);
}
