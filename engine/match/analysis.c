#include "match/analysis.h"

#include "jsonlogic/coerce.h"
#include "jsonlogic/jsonlogic.h"
#include "number/parse.h"

enum { DEEPEST_ANALYSIS = 32 };

// How a field must lie to a constant.
enum { EQUAL = 0, BELOW = 1, ABOVE = 2, STRICT = 4 };

typedef struct Form Form;

typedef struct {
  Context *context;
  const Node *node;
  const Form *form;
  size_t depth;
} Site;

// An operator that the analysis knows.
struct Form {
  const char *name;
  Condition (*analyze)(const Site *site);
  unsigned relation;    // of a comparison's left side to its right
  size_t classic_reach; // how many operands `classic` compares
};

static Condition analyze(Context *context, const Node *node, size_t depth);

// The one path from the document's root that the node reads, or NULL.
static const Path *path_read_by(const Node *node) {
  if (!logic_is_operator(node, "var") && !logic_is_operator(node, "val")) return NULL;
  const Paths *prepared = node->prepared;
  if (!prepared || prepared->paths->level > 0 || prepared->paths->preferred) return NULL;
  return prepared->paths;
}

static const Node *default_of(const Node *reader) {
  return logic_is_operator(reader, "var") && reader->count > 1 ? &reader->arguments[1] : NULL;
}

// Flags on a string or a null make it a date, which reads the other side as one.
static bool is_plain(Value value) {
  return value.type == VALUE_NUMBER || (value.type <= VALUE_STRING && value.flags == 0);
}

static bool is_plain_constant(const Node *node) { return !node->run && is_plain(node->constant); }

typedef struct {
  Node node, arguments[2];
  bool holds;
} Trial;

static void run_trial(Context *context, void *argument) {
  Trial *trial = argument;
  trial->holds = is_truthy(evaluate(context, &trial->node, &(Scope){0}));
}

// Whether the operator is true of two operands, with `value` for the one at `side`.
static bool holds_with(const Site *site, const Node *pair, size_t side, Value value) {
  Context *context = site->context;
  Trial trial = {*site->node, {pair[0], pair[1]}, false};
  trial.arguments[side] = (Node){.constant = value, .options = site->node->options};
  trial.node.arguments = trial.arguments;
  trial.node.count = 2;
  trial.node.prepared = NULL;
  trial.node.run = logic_choose_run(&trial.node);
  bool has_run = attempt(context, run_trial, &trial);
  context->place = NULL;
  if (!has_run && context->error.failure != FAILURE_ERROR) fail_again(context);
  return trial.holds;
}

// Completes a test on the field at `side` of the pair, whose spans cover all values but null.
static Condition with_null(const Site *site, const Node *pair, size_t side, Test test) {
  const Node *fallback = default_of(&pair[side]);
  if (holds_with(site, pair, side, value_null()) ||
      (fallback && (fallback->run || holds_with(site, pair, side, fallback->constant)))) {
    spans_add(site->context, &test.spans, (Span){value_null(), value_null()});
  }
  test.field = field_at(site->context, path_read_by(&pair[side]), false);
  return condition_of_test(site->context, test);
}

static void allow_numbers(Context *context, Test *test, Number number, unsigned relation,
                          unsigned types) {
  if (number_is_nan(number)) return;
  double bound = number_to_double(number);
  spans_add(context, &test->spans,
            (Span){point_at(relation & BELOW ? -INFINITY : bound),
                   point_at(relation & ABOVE ? INFINITY : bound)});
  test->as_number |= types;
}

// Two strings compare as text, and any other two values as numbers. In `classic` an array or an
// object first becomes its text.
static void allow(const Site *site, Test *test, Value constant, unsigned relation) {
  Context *context = site->context;
  bool is_strict = relation & STRICT;
  unsigned texts = is_classic(site->node) && !is_strict ? STRINGS | CONTAINERS : STRINGS;
  if (constant.type == VALUE_STRING) {
    spans_add(context, &test->spans,
              (Span){relation & BELOW ? value_string(TEXT("")) : constant,
                     relation & ABOVE ? value_string(TEXT(AFTER_ALL_TEXT)) : constant});
    test->as_text |= texts;
    if (is_strict) return;
    allow_numbers(context, test, number_coerce(context, string_of(constant)), relation, NUMBERS);
  } else if (constant.type != VALUE_NULL ||
             !(is_strict || (relation == EQUAL && is_classic(site->node)))) {
    allow_numbers(context, test, logic_number(context, site->node, constant), relation,
                  is_strict ? NUMBERS : NUMBERS | texts);
  }
}

static Condition analyze_pair(const Site *site, const Node *pair) {
  size_t side = !pair[0].run;
  if (!path_read_by(&pair[side]) || !is_plain_constant(&pair[!side])) return ALWAYS;
  unsigned relation = site->form->relation;
  if (side == 1 && relation & (BELOW | ABOVE)) relation ^= BELOW | ABOVE;
  Test test = {0};
  allow(site, &test, pair[!side].constant, relation);
  return with_null(site, pair, side, test);
}

static Condition analyze_comparison(const Site *site) {
  const Node *node = site->node;
  size_t count = node->count;
  if (is_classic(node) && count > site->form->classic_reach) count = site->form->classic_reach;
  Condition all = ALWAYS;
  for (size_t i = 0; i + 1 < count; i++) {
    condition_add(site->context, &all, analyze_pair(site, &node->arguments[i]));
  }
  return condition_finish(site->context, all);
}

// A constant among the items of a field.
static Condition analyze_item(const Site *site, const Node *wanted, const Node *whole) {
  const Path *path = path_read_by(whole);
  if (!path || default_of(whole) || !is_plain_constant(wanted)) return ALWAYS;
  Test test = {.field = field_at(site->context, path, true)};
  spans_add(site->context, &test.spans, (Span){value_null(), value_null()});
  allow(site, &test, wanted->constant, STRICT);
  return condition_of_test(site->context, test);
}

static Condition analyze_in(const Site *site) {
  const Node *pair = site->node->arguments;
  if (site->node->count != 2) return ALWAYS;
  if (pair[1].run) return analyze_item(site, &pair[0], &pair[1]);
  Value list = pair[1].constant;
  if (!path_read_by(&pair[0]) || list.type != VALUE_ARRAY) return ALWAYS;
  Test test = {0};
  for (size_t i = 0; i < list.length; i++) {
    if (!is_plain(list.as.items[i])) return ALWAYS;
    allow(site, &test, list.as.items[i], STRICT);
  }
  return with_null(site, pair, 0, test);
}

static Condition analyze_prefix(const Site *site) {
  const Node *pair = site->node->arguments;
  if (site->node->count != 2 || !path_read_by(&pair[0]) || !is_plain_constant(&pair[1]) ||
      pair[1].constant.type != VALUE_STRING) {
    return ALWAYS;
  }
  Test test = {.as_text = site->form->relation & STRICT ? STRINGS : NUMBERS | STRINGS | CONTAINERS};
  spans_add(site->context, &test.spans, span_of_prefix(site->context, string_of(pair[1].constant)));
  return with_null(site, pair, 0, test);
}

static Condition join(const Site *site, Condition whole, size_t first, size_t end) {
  for (size_t i = first; i < end; i++) {
    Condition part = analyze(site->context, &site->node->arguments[i], site->depth + 1);
    condition_add(site->context, &whole, part);
  }
  return condition_finish(site->context, whole);
}

static Condition analyze_and(const Site *site) { return join(site, ALWAYS, 0, site->node->count); }
static Condition analyze_or(const Site *site) { return join(site, NEVER, 0, site->node->count); }

static Condition analyze_truth(const Site *site) {
  return join(site, ALWAYS, 0, site->node->count > 0);
}

// Some test and its result are both true, or else the last argument is.
static Condition analyze_if(const Site *site) {
  size_t count = site->node->count;
  Condition any = NEVER;
  for (size_t i = 0; i < count; i += 2) {
    condition_add(site->context, &any, join(site, ALWAYS, i, i + 1 < count ? i + 2 : count));
  }
  return condition_finish(site->context, any);
}

static const Form forms[] = {
    {"and", .analyze = analyze_and},
    {"or", .analyze = analyze_or},
    {"==", analyze_comparison, EQUAL, 2},
    {"===", analyze_comparison, STRICT, 2},
    {"<", analyze_comparison, BELOW, 3},
    {"<=", analyze_comparison, BELOW, 3},
    {">", analyze_comparison, ABOVE, 2},
    {">=", analyze_comparison, ABOVE, 2},
    {"in", .analyze = analyze_in},
    {"starts_with", .analyze = analyze_prefix},
    {"startsWith", analyze_prefix, .relation = STRICT},
    {"if", .analyze = analyze_if},
    {"?:", .analyze = analyze_if},
    {"!!", .analyze = analyze_truth},
};

static Condition analyze(Context *context, const Node *node, size_t depth) {
  if (!node->run) return is_truthy(node->constant) ? ALWAYS : NEVER;
  check_stack(context);
  spend(context, 1);
  for (size_t i = 0; i < COUNT_OF(forms) && depth < DEEPEST_ANALYSIS; i++) {
    if (logic_is_operator(node, forms[i].name))
      return forms[i].analyze(&(Site){context, node, &forms[i], depth});
  }
  return ALWAYS;
}

typedef struct {
  const Node *root;
  Condition condition;
} Analysis;

static void analyze_root(Context *context, void *argument) {
  Analysis *analysis = argument;
  analysis->condition = analyze(context, analysis->root, 0);
}

Condition condition_of_rule(Context *context, const Program *program) {
  Analysis analysis = {jsonlogic_root(program), ALWAYS};
  int64_t steps = steps_left(context);
  Scratch scratch = scratch_begin(context);
  if (!attempt(context, analyze_root, &analysis)) {
    if (context->error.failure != FAILURE_LIMIT) fail_again(context);
    scratch_end(context, &scratch);
    set_steps_left(context, steps);
  }
  return analysis.condition;
}
