// Files a rule in a sieve. Leaving a test out only makes the rule a candidate more often, which is
// how the size of its filing is bounded.
#include "base/hash.h"
#include "match/pointers.h"
#include "match/stage.h"

enum {
  MOST_STAGES = 8,      // in one chain
  MOST_PENDING = 16,    // conditions that are considered for the next stage
  MOST_COPIES = 16,     // of a test, over the alternatives of the `or`s beside it
  MOST_NEIGHBOURS = 64, // that are counted to compare two tests
};

typedef struct {
  Context *context;
  Sieve *sieve;
  Entry *entry;
} Filer;

// The conditions that a chain has still to cover.
typedef struct {
  const Condition *items[MOST_PENDING];
  size_t count;
  size_t stages, copies;
} Pending;

Sieve *sieve_new(Context *context) {
  Sieve *sieve = NEW(context, Sieve);
  *sieve = (Sieve){NEW(context, Stage), object_new(context, 4), object_new(context, 4), 0};
  return sieve;
}

static Probe *probe_for(const Filer *filer, const Field *field) {
  Context *context = filer->context;
  Probe *probe = pointer_get(context, filer->sieve->probes, field->name);
  if (probe) return probe;
  probe = NEW(context, Probe);
  probe->field = *field;
  probe->field.name = text_copy(context, field->name);
  Step *steps = NEW_ARRAY(context, Step, field->path.count);
  for (size_t i = 0; i < field->path.count; i++) {
    steps[i] = field->path.steps[i];
    steps[i].key = text_copy(context, steps[i].key);
  }
  probe->field.path.steps = steps;
  probe->field.path.spelling = (Text){0};
  pointer_put(context, filer->sieve->probes, probe->field.name, probe);
  return probe;
}

static Branch *branch_for(const Filer *filer, Stage *stage, const Field *field, bool adds) {
  Context *context = filer->context;
  Probe *probe = probe_for(filer, field);
  if (stage->branches && stage->branches->probe == probe) return stage->branches;
  const void *pair[2] = {stage, probe};
  Text key = {(const char *)pair, sizeof pair};
  Branch *branch = pointer_get(context, filer->sieve->branches, key);
  if (branch || !adds) return branch;
  branch = NEW(context, Branch);
  *branch = (Branch){probe, NULL, stage->branches};
  pointer_put(context, filer->sieve->branches, text_copy(context, key), branch);
  return stage->branches = branch;
}

static Text bytes_of(const Value *point) {
  if (point->type == VALUE_STRING) return string_of(*point);
  return (Text){(const char *)&point->as, point->type == VALUE_NULL ? 0 : sizeof point->as};
}

// A lone span is told from other lone spans by itself.
static uint32_t tag_of(Context *context, Spans spans) {
  uint64_t hash = 0;
  for (size_t i = 0; i < spans.count && spans.count > 1; i++) {
    spend(context, 4 + spans.items[i].low.length / 8);
    hash = hash * 31 + hash_text(bytes_of(&spans.items[i].low));
    hash = hash * 31 + hash_text(bytes_of(&spans.items[i].high));
  }
  return (uint32_t)hash;
}

static bool has_spans(const Stage *stage, Spans spans) {
  bool is_same = stage && stage->span_count == spans.count;
  for (size_t i = 0; is_same && i < spans.count; i++) {
    is_same = span_compare(stage->spans[i], spans.items[i]) == 0;
  }
  return is_same;
}

// The stage to which an equal test leads already, or NULL.
static Stage *shared_stage(const Branch *branch, Spans spans, uint32_t tag) {
  Stage *stage = intervals_find(branch->intervals, spans.items[0], tag);
  return has_spans(stage, spans) ? stage : NULL;
}

static Span copy_span(Context *context, Span span) {
  if (span.low.type != VALUE_STRING) return span;
  Value low = value_string(text_copy(context, string_of(span.low)));
  return (Span){low,
                span_is_point(span) ? low : value_string(text_copy(context, string_of(span.high)))};
}

static Stage *stage_after(const Filer *filer, Stage *stage, const Test *test) {
  Context *context = filer->context;
  Branch *branch = branch_for(filer, stage, &test->field, true);
  Spans spans = test->spans;
  uint32_t tag = tag_of(context, spans);
  Stage *next = shared_stage(branch, spans, tag);
  if (next) return next;
  next = allocate(context, sizeof(Stage) + spans.count * sizeof(Span));
  *next = (Stage){.span_count = spans.count};
  for (size_t i = 0; i < spans.count; i++) next->spans[i] = copy_span(context, spans.items[i]);
  for (size_t i = 0; i < spans.count; i++) {
    Interval *interval = NEW(context, Interval);
    *interval = (Interval){.span = next->spans[i], .target = next, .tag = tag};
    spend(context, 16);
    branch->probe->reads_numbers |= interval->span.low.type == VALUE_NUMBER;
    branch->probe->reads_text |= interval->span.low.type == VALUE_STRING;
    intervals_add(&branch->intervals, interval);
  }
  return next;
}

static bool is_open_above(Span span) {
  if (span.high.type == VALUE_STRING) return text_is(string_of(span.high), AFTER_ALL_TEXT);
  return span.high.type == VALUE_NUMBER && real_at(span.high) == INFINITY;
}

static bool is_open_below(Span span) {
  if (span.low.type == VALUE_STRING) return span.low.length == 0;
  return span.low.type == VALUE_NUMBER && real_at(span.low) == -INFINITY;
}

// From its form alone, how much a test is likely to let through.
typedef enum { WIDTH_POINT, WIDTH_BAND, WIDTH_LIST, WIDTH_OPEN, WIDTH_NO_TEST } Width;

static Width width_of(const Condition *condition) {
  if (condition->kind != CONDITION_TEST) return WIDTH_NO_TEST;
  Spans spans = condition->test.spans;
  Span last = spans.items[spans.count - 1];
  if (spans.count > 1 && spans.items[spans.count - 2].low.type == last.low.type) return WIDTH_LIST;
  if (span_is_point(last)) return WIDTH_POINT;
  return is_open_above(last) || is_open_below(last) ? WIDTH_OPEN : WIDTH_BAND;
}

static bool count_down(void *left, void *target) {
  (void)target;
  return --*(size_t *)left > 0;
}

// How many other stages a document that passes the test would enter too, up to `most`.
static size_t neighbours_of(const Filer *filer, Stage *stage, const Test *test, size_t most) {
  const Branch *branch = branch_for(filer, stage, &test->field, false);
  if (!branch || shared_stage(branch, test->spans, tag_of(filer->context, test->spans))) return 0;
  Span last = test->spans.items[test->spans.count - 1];
  size_t left = most;
  intervals_around(branch->intervals, is_open_below(last) ? last.high : last.low, count_down,
                   &left);
  return most - left;
}

// The pending test that is least crowded at this stage, and of those the narrowest. It is so that
// rules which all overlap in one field are told apart by another first.
static size_t choose(const Filer *filer, Stage *stage, const Pending *pending) {
  size_t best = 0;
  size_t fewest = MOST_NEIGHBOURS;
  for (size_t i = 0; i < pending->count && pending->count > 1 && fewest > 0; i++) {
    if (pending->items[i]->kind != CONDITION_TEST) break;
    size_t neighbours = neighbours_of(filer, stage, &pending->items[i]->test, fewest);
    if (neighbours < fewest) {
      best = i;
      fewest = neighbours;
    }
  }
  return best;
}

static bool goes_before(const Condition *left, const Condition *right) {
  Width width = width_of(left);
  if (width != width_of(right)) return width < width_of(right);
  return width != WIDTH_NO_TEST && text_compare(left->test.field.name, right->test.field.name) < 0;
}

// Keeps the pending conditions in one order, however a rule is written, and drops the widest.
static void add_pending(Pending *pending, const Condition *condition) {
  bool is_all = condition->kind == CONDITION_ALL;
  for (size_t i = 0; i < (is_all ? condition->count : 1); i++) {
    const Condition *part = is_all ? &condition->parts[i] : condition;
    size_t at = pending->count;
    pending->count += at < MOST_PENDING;
    for (; at > 0 && goes_before(part, pending->items[at - 1]); at--) {
      if (at < MOST_PENDING) pending->items[at] = pending->items[at - 1];
    }
    if (at < MOST_PENDING) pending->items[at] = part;
  }
}

static const Condition *take_pending(Pending *pending, size_t at) {
  const Condition *taken = pending->items[at];
  pending->count--;
  for (; at < pending->count; at++) pending->items[at] = pending->items[at + 1];
  return taken;
}

static void file(const Filer *filer, Stage *stage, Pending pending, const Condition *condition);

// Each alternative gets a chain of its own, which takes the other `or`s along while they are few.
static void file_alternatives(const Filer *filer, Stage *stage, Pending pending,
                              const Condition *any) {
  if (any->count > MOST_COPIES / pending.copies) pending.count = 0;
  if (pending.count > 0) pending.copies *= any->count;
  for (size_t i = 0; i < any->count; i++) file(filer, stage, pending, &any->parts[i]);
}

static void file(const Filer *filer, Stage *stage, Pending pending, const Condition *condition) {
  Context *context = filer->context;
  check_stack(context);
  spend(context, 1 + condition->count);
  add_pending(&pending, condition);
  for (; pending.count > 0 && pending.stages < MOST_STAGES; pending.stages++) {
    const Condition *next = take_pending(&pending, choose(filer, stage, &pending));
    if (next->kind == CONDITION_ANY) {
      file_alternatives(filer, stage, pending, next);
      return;
    }
    stage = stage_after(filer, stage, &next->test);
  }
  Filing *filing = NEW(context, Filing);
  *filing = (Filing){filer->entry, stage->filings};
  stage->filings = filing;
}

void sieve_add(Context *context, Sieve *sieve, const Condition *condition, Entry *entry) {
  file(&(Filer){context, sieve, entry}, sieve->root, (Pending){.copies = 1}, condition);
}
