#include "jsonata/jsonata.h"

#include "jsonata/lint.h"
#include "jsonata/reads.h"
#include "jsonata/syntax/parser.h"
#include "jsonata/syntax/variables.h"

typedef struct {
  Node *root;
  Definitions definitions;
  Linkage linkage;
  Survey survey; // its context is the compiler's, and does not last
} Expression;

static Expression *parse(Context *context, Source source, const Options *options, bool is_pure) {
  Expression *expression = NEW(context, Expression);
  expression->definitions = definitions_parse(context, options->define);
  expression->linkage = (Linkage){options, &expression->definitions, is_pure};
  expression->root = jsonata_parse(context, source_text(context, source, "the expression"));
  context->place = NULL;
  expression->survey = walk_survey(context, expression->root);
  definitions_reach(&expression->definitions, &expression->survey, expression->root);
  return expression;
}

// With $eval all definitions are reached, and may never run.
static void link_expression(const Expression *expression) {
  Linkage linkage = expression->linkage;
  link_tree(&linkage, &expression->survey, expression->root);
  linkage.is_pure &= !expression->survey.names_eval;
  for (size_t i = 0; i < expression->definitions.reached_count; i++) {
    const Definition *definition = expression->definitions.reached[i];
    link_tree(&linkage, &definition->survey, definition->root);
  }
}

static Program compile_as(Context *context, Source source, const Options *options, bool is_pure) {
  const Expression *expression = parse(context, source, options, is_pure);
  link_expression(expression);
  // The error for a missing field suggests one of the keys beside it.
  const Shape *shape =
      options->missing == MISSING_ERROR
          ? &shape_whole
          : jsonata_reads(&expression->survey, expression->root, &expression->definitions);
  return (Program){expression, shape, true};
}

static Program compile(Context *context, Source source, const Options *options) {
  return compile_as(context, source, options, false);
}

static Program compile_pure(Context *context, Source source, const Options *options) {
  return compile_as(context, source, options, true);
}

// The bindings may serve many rows, so what the expression binds goes into a scope inside theirs.
static Value evaluate(Context *context, const Program *program, Value data, Value bindings) {
  const Expression *expression = program->code;
  const Linkage *linkage = &expression->linkage;
  // With a field left out, GCC clears the whole by an instruction that takes 10 ns to start.
  Session session = {.options = linkage->options,
                     .is_pure = linkage->is_pure,
                     .has_clock = false,
                     .has_random = false,
                     .now = 0,
                     .random = 0,
                     .depth = 0,
                     .clones = 0,
                     .searched_keys = 0,
                     .accumulator = NULL,
                     .definitions = linkage->definitions,
                     .defined = NULL,
                     .bindings = NULL,
                     .root = data,
                     .tail_call = NULL};
  Scope outer = {context, &session, NULL, bindings.as.object};
  session.bindings = bindings.type == VALUE_OBJECT ? &outer : NULL;
  Scope scope = {context, &session, session.bindings, NULL};
  Value result = jsonata_evaluate(expression->root, wrap_input(context, data), &scope);
  return result.type == VALUE_FUNCTION ? value_undefined() : result;
}

static void lint(Context *context, Source source, const Options *options, Findings *findings) {
  Expression *expression = parse(context, source, options, false);
  definitions_reach_all(&expression->definitions);
  link_expression(expression);
  jsonata_lint_encoding(context, expression->root, findings);
  jsonata_lint_tree(&expression->linkage, &expression->survey, expression->root, findings);
  for (size_t i = 0; i < expression->definitions.reached_count; i++) {
    const Definition *definition = expression->definitions.reached[i];
    jsonata_lint_tree(&expression->linkage, &definition->survey, definition->root, findings);
  }
}

static bool may_read_variable(Context *context, const Program *program, Text name) {
  const Expression *expression = program->code;
  bool is_read =
      expression->survey.names_eval || tree_reads_variable(context, expression->root, name);
  for (size_t i = 0; !is_read && i < expression->definitions.reached_count; i++) {
    is_read = tree_reads_variable(context, expression->definitions.reached[i]->root, name);
  }
  return is_read;
}

#define JSONATA_LANGUAGE(compiler)                                                                 \
  {                                                                                                \
    .compile = (compiler), .evaluate = evaluate, .is_true = jsonata_is_true, .lint = lint,         \
    .may_read_variable = may_read_variable, .limit_code = "U1001", .takes_bindings = true,         \
    .javascript_order = true                                                                       \
  }

const Language jsonata_language = JSONATA_LANGUAGE(compile);
const Language jsonata_pure_language = JSONATA_LANGUAGE(compile_pure);
