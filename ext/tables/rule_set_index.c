#include "rule_set_index.h"

#include <inttypes.h>

#include "base/sort.h"
#include "cache.h"
#include "jsonlogic/jsonlogic.h"
#include "match/analysis.h"
#include "match/pointers.h"
#include "match/sieve.h"
#include "options.h"

enum {
  MOST_PROGRAM_BYTES = 256 << 20, // beyond which a candidate is compiled each time
  BYTES_BESIDE_TEXT = 256,        // about what a rule takes in the sieve
  TOLERATED_WASTE = 1 << 18,
  STEPS_FOR_FAILURE = 1000,
};

typedef struct {
  Entry entry;
  int64_t rowid;
  Source source; // with NULL bytes once the rule is removed
  const Program *program;
} Rule;

struct RuleIndex {
  Arena arena, programs;
  Arena work, spare; // for one rule at a time
  const Options *options;
  Sieve *sieve;
  Shape *shape; // all that any rule reads
  // Every rule is in one of these. Nearly all come in the order of their rowids, and appending
  // those to a list spares a large set a cache miss for each.
  Entries ordered;
  Object *others; // by the bytes of their rowid
  size_t live_bytes, dead_bytes;
};

typedef void Job(Context *context, void *argument);

// Runs a job with an arena and budgets of its own, as a separate call would have. The caller gets
// its error, and pays for its steps so that an interrupt is noticed.
static bool attempt_apart(Context *caller, Arena *arena, Job *job, void *argument) {
  Context context;
  context_init(&context, arena, caller->host);
  context_lift_limits(&context);
  bool has_succeeded = attempt(&context, job, argument);
  if (!has_succeeded) caller->error = context.error;
  caller->fuel -= has_succeeded ? context.max_steps - steps_left(&context) : STEPS_FOR_FAILURE;
  return has_succeeded;
}

static void run_apart(Context *caller, Arena *arena, Job *job, void *argument) {
  if (!attempt_apart(caller, arena, job, argument)) fail_again(caller);
}

static void start(Context *context, void *argument) {
  RuleIndex *index = argument;
  index->sieve = sieve_new(context);
  index->shape = shape_new(context);
  index->others = object_new(context, 4);
}

RuleIndex *rule_index_new(Context *context, const Options *options) {
  const Allocator *allocator = context->arena->allocator;
  RuleIndex *index = allocator->resize(NULL, sizeof *index);
  if (!index) fail_fatally(context, FAILURE_MEMORY);
  *index = (RuleIndex){.options = options};
  arena_init(&index->arena, allocator, ARENA_LARGE);
  index->programs = index->work = index->spare = index->arena;
  if (attempt_apart(context, &index->arena, start, index)) return index;
  rule_index_free(index);
  fail_again(context);
}

void rule_index_free(RuleIndex *index) {
  if (!index) return;
  arena_free(&index->arena);
  arena_free(&index->programs);
  arena_free(&index->work);
  arena_free(&index->spare);
  index->arena.allocator->release(index);
}

typedef struct {
  const Options *options;
  Source source;
  Program *program;
  Condition condition;
  RuleIndex *index;
  int64_t rowid;
} Compilation;

static void compile(Context *context, void *argument) {
  Compilation *compilation = argument;
  options_apply_to_compiling(context, compilation->options, &jsonlogic_language);
  arena_set_limit(context->arena, context->arena->limit + arena_used(context->arena));
  compilation->program = NEW(context, Program);
  *compilation->program =
      jsonlogic_language.compile(context, compilation->source, compilation->options);
}

static void analyze(Context *context, void *argument) {
  Compilation *compilation = argument;
  compile(context, compilation);
  compilation->condition = condition_of_rule(context, compilation->program);
}

bool rule_is_indexed(Context *context, const Options *options, Source rule) {
  Compilation compilation = {.options = options, .source = rule};
  run_apart(context, context->arena, analyze, &compilation);
  return !condition_is_always(&compilation.condition);
}

static Text key_of(const int64_t *rowid) { return (Text){(const char *)rowid, sizeof *rowid}; }

static Rule *ordered_rule(const RuleIndex *index, size_t at) {
  return (Rule *)index->ordered.items[at];
}

static bool comes_last(const RuleIndex *index, int64_t rowid) {
  size_t count = index->ordered.count;
  return count == 0 || rowid > ordered_rule(index, count - 1)->rowid;
}

// The place of the first ordered rule whose rowid is no lower. There is one, unless it comes last.
static size_t place_of(const RuleIndex *index, int64_t rowid) {
  size_t low = 0;
  for (size_t high = index->ordered.count; low < high;) {
    size_t middle = low + (high - low) / 2;
    if (ordered_rule(index, middle)->rowid < rowid) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

// The rule that had the rowid last, or NULL.
static Rule *find_rule(Context *context, const RuleIndex *index, int64_t rowid) {
  if (comes_last(index, rowid)) return NULL;
  Rule *rule = pointer_get(context, index->others, key_of(&rowid));
  if (!rule) rule = ordered_rule(index, place_of(index, rowid));
  return rule->rowid == rowid ? rule : NULL;
}

static void file(Context *context, void *argument) {
  const Compilation *compilation = argument;
  RuleIndex *index = compilation->index;
  Rule *rule = NEW(context, Rule);
  rule->rowid = compilation->rowid;
  rule->source = compilation->source;
  rule->source.content = text_copy(context, rule->source.content);
  if (comes_last(index, rule->rowid)) {
    Entries *ordered = &index->ordered;
    PUSH(context, ordered->items, ordered->count, ordered->capacity, &rule->entry);
  } else {
    pointer_put(context, index->others, key_of(&rule->rowid), rule);
  }
  shape_merge(context, index->shape, compilation->program->shape);
  sieve_add(context, index->sieve, &compilation->condition, &rule->entry);
  index->live_bytes += rule->source.content.length + BYTES_BESIDE_TEXT;
}

void rule_index_put(Context *context, RuleIndex *index, int64_t rowid, Source rule) {
  Rule *old = find_rule(context, index, rowid);
  if (old && source_equal(old->source, rule)) return;
  if (old && old->source.content.bytes) {
    index->live_bytes -= old->source.content.length + BYTES_BESIDE_TEXT;
    index->dead_bytes += old->source.content.length + BYTES_BESIDE_TEXT;
    old->source = (Source){0};
  }
  if (!rule.content.bytes) return;
  Compilation compilation = {.options = index->options, rule, .index = index, rowid};
  run_apart(context, &index->work, analyze, &compilation);
  run_apart(context, &index->arena, file, &compilation);
  arena_reset(&index->work);
}

bool rule_index_is_mostly_waste(const RuleIndex *index) {
  return index->dead_bytes > index->live_bytes + TOLERATED_WASTE;
}

static const Program *program_of(Context *context, RuleIndex *index, Rule *rule) {
  if (rule->program) return rule->program;
  bool is_kept = arena_used(&index->programs) < MOST_PROGRAM_BYTES;
  Compilation compilation = {.options = index->options, .source = rule->source};
  Arena *arena = is_kept ? &index->programs : &index->spare;
  if (!is_kept) arena_reset(arena);
  ArenaMark mark = arena_mark(arena);
  if (!attempt_apart(context, arena, compile, &compilation)) {
    arena_rewind(arena, mark);
    fail_again(context);
  }
  if (is_kept) rule->program = compilation.program;
  return compilation.program;
}

// One document on its way through the rules.
typedef struct {
  const Options *options;
  Source source;
  const Shape *shape;
  Value data;        // UNDEFINED if each rule has to read for itself
  size_t data_bytes; // which count against each rule's max_memory
  const Program *program;
  bool holds;
} Trial;

static void read_data(Context *context, void *argument) {
  Trial *trial = argument;
  options_apply(context, trial->options, &jsonlogic_language);
  trial->data = document_read(context, trial->source, trial->shape, "the document");
}

static void evaluate_rule(Context *context, void *argument) {
  Trial *trial = argument;
  options_apply(context, trial->options, &jsonlogic_language);
  arena_set_limit(context->arena, context->arena->limit - trial->data_bytes);
  Value data = trial->data;
  if (data.type == VALUE_UNDEFINED) {
    data = document_read(context, trial->source, trial->program->shape, "the document");
  }
  Value result = jsonlogic_language.evaluate(context, trial->program, data, value_undefined());
  trial->holds = jsonlogic_language.is_true(context, result);
}

// Gives false if the input made the job fail. What the host did is raised.
static bool succeeds(Context *context, Arena *arena, Job *job, Trial *trial) {
  if (attempt_apart(context, arena, job, trial)) return true;
  if (context->error.failure > FAILURE_LIMIT) fail_again(context);
  return false;
}

// A rule that meets a limit might not with only its own part of the document built.
static bool holds(Context *context, RuleIndex *index, int64_t rowid, Trial trial) {
  if (!trial.source.content.bytes && trial.program->reads_data) return false;
  arena_reset(&index->work);
  if (succeeds(context, &index->work, evaluate_rule, &trial)) return trial.holds;
  if (context->error.failure == FAILURE_LIMIT && trial.data_bytes > 0) {
    trial.data = value_undefined();
    trial.data_bytes = 0;
    arena_reset(&index->work);
    if (succeeds(context, &index->work, evaluate_rule, &trial)) return trial.holds;
  }
  if (context->error.failure != FAILURE_OPTION) return false;
  fail_for_option(context,
                  "rule %" PRId64 " reads the clock; give the time after the document, as in "
                  "(doc, datetime())",
                  rowid);
}

static Entries all_rules(Context *context, const RuleIndex *index) {
  const Object *others = index->others;
  Entries all = {.items = NEW_ARRAY(context, Entry *, index->ordered.count + others->count)};
  for (size_t i = 0; i < index->ordered.count; i++)
    all.items[all.count++] = index->ordered.items[i];
  for (size_t i = 0; i < others->count; i++) {
    all.items[all.count++] = pointer_get(context, others, others->members[i].key);
  }
  return all;
}

// What all rules together read may be too much for max_memory, or not be UTF-8, while one rule's
// part is fine. Then every rule is a candidate, and reads for itself.
static Entries candidates(Context *context, RuleIndex *index, Trial *trial) {
  static const Shape surface;
  size_t used = arena_used(context->arena);
  bool is_read =
      !trial->source.content.bytes || succeeds(context, context->arena, read_data, trial);
  context_lift_limits(context);
  if (is_read) {
    trial->data_bytes = arena_used(context->arena) - used;
    return sieve_search(context, index->sieve, trial->data);
  }
  bool forgives = trial->options->on_error == ON_ERROR_NULL;
  if (!forgives && context->error.failure == FAILURE_ERROR) fail_again(context);
  trial->shape = &surface;
  arena_reset(&index->work);
  is_read = succeeds(context, &index->work, read_data, trial);
  if (!is_read && !forgives) fail_again(context);
  trial->data = value_undefined();
  return is_read ? all_rules(context, index) : (Entries){0};
}

static bool is_later(void *items, size_t left, size_t right) {
  Rule **rules = items;
  return rules[left]->rowid > rules[right]->rowid;
}

Rowids rule_index_match(Context *context, RuleIndex *index, const Options *options,
                        Source document) {
  Trial trial = {.options = options, document, index->shape, value_null()};
  Entries found = candidates(context, index, &trial);
  Rule **matches = NEW_ARRAY(context, Rule *, found.count);
  size_t count = 0;
  for (size_t i = 0; i < found.count; i++) {
    Rule *rule = (Rule *)found.items[i];
    spend(context, 1 + (trial.data.type == VALUE_UNDEFINED ? document.content.length / 16 : 0));
    if (!rule->source.content.bytes) continue;
    trial.program = program_of(context, index, rule);
    if (holds(context, index, rule->rowid, trial)) matches[count++] = rule;
  }
  arena_reset(&index->work);
  const uint32_t *order = sort_order(context, count, is_later, (void *)matches);
  Rowids rowids = {NEW_ARRAY(context, int64_t, count), count};
  for (size_t i = 0; i < count; i++) rowids.items[i] = matches[order[i]]->rowid;
  return rowids;
}
