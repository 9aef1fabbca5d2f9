#include "jsonlogic/jsonlogic.h"

#include "jsonlogic/coerce.h"
#include "jsonlogic/reads.h"

typedef struct {
  const Node *root;
  Value rule;
  Reads reads;
} Code;

static Program compile(Context *context, Source source, const Options *options) {
  Code *code = NEW(context, Code);
  code->rule = document_read(context, source, &shape_whole, "the rule");
  code->root = logic_compile(context, code->rule, options, NULL);
  code->reads = logic_reads(context, code->root);
  // The error for a missing field suggests a key, so it must see those that the rule does not name.
  bool needs_all_keys = options->missing == MISSING_ERROR && code->reads.path_count > 0;
  return (Program){code, needs_all_keys ? &shape_whole : code->reads.shape,
                   code->reads.path_count > 0};
}

static Value run(Context *context, const Program *program, Value data, Value bindings) {
  const Code *code = program->code;
  (void)bindings;
  return evaluate(context, code->root, &(Scope){.data = data});
}

static void lint(Context *context, Source source, const Options *options, Findings *findings) {
  logic_lint(context, document_read(context, source, &shape_whole, "the rule"), options, findings);
}

static bool is_true(Context *context, Value value) {
  (void)context;
  return is_truthy(value);
}

const Language jsonlogic_language = {
    .compile = compile,
    .evaluate = run,
    .is_true = is_true,
    .lint = lint,
    .limit_code = CODE_LIMIT,
    .has_dialects = true,
    .needs_document = true,
};

const Node *jsonlogic_root(const Program *program) {
  const Code *code = program->code;
  return code->root;
}

Value jsonlogic_paths(Context *context, const Program *program) {
  const Code *code = program->code;
  return logic_path_names(context, &code->reads);
}

Value jsonlogic_explain(Context *context, const Program *program, Value data) {
  const Code *code = program->code;
  return logic_explain(context, code->rule, code->root->options, data);
}
