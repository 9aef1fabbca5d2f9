#include "jsonata/jsonata.h"

#include "jsonata/library/link.h"
#include "jsonata/reads.h"
#include "jsonata/run/evaluate.h"
#include "jsonata/syntax/annotate.h"
#include "jsonata/syntax/parser.h"

typedef struct {
  const Node *root;
  const Options *options;
  bool is_pure;
} Expression;

static Program compile_as(Context *context, Source source, const Options *options, bool is_pure) {
  Node *root = jsonata_parse(context, source_text(context, source, "the expression"));
  context->place = NULL;
  Survey survey = walk_survey(context, root);
  annotate(&survey, root);
  link_library(&survey, root, is_pure);
  Expression *expression = NEW(context, Expression);
  *expression = (Expression){root, options, is_pure};
  return (Program){expression, jsonata_reads(&survey, root), true};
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
  Session session = {.options = expression->options, .is_pure = expression->is_pure, .root = data};
  Scope outer = {context, &session, NULL, bindings.as.object};
  Scope scope = {context, &session, bindings.type == VALUE_OBJECT ? &outer : NULL, NULL};
  Value result = jsonata_evaluate(expression->root, wrap_input(context, data), &scope);
  return result.type == VALUE_FUNCTION ? value_undefined() : result;
}

#define JSONATA_LANGUAGE(compiler)                                                                 \
  {                                                                                                \
    .compile = (compiler), .evaluate = evaluate, .is_true = jsonata_is_true,                       \
    .limit_code = "U1001", .takes_bindings = true, .javascript_order = true                        \
  }

const Language jsonata_language = JSONATA_LANGUAGE(compile);
const Language jsonata_pure_language = JSONATA_LANGUAGE(compile_pure);
