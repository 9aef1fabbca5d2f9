// The functions that find a rule's mistakes without running it.
#include "functions.h"

#include "jsonata/jsonata.h"
#include "jsonlogic/jsonlogic.h"
#include "options.h"
#include "result.h"

enum { RULE, OPTIONS };

typedef struct {
  const Language *language;
  Source rule;
  Options options;
  Findings findings;
} Linting;

static void lint(Context *context, void *argument) {
  Linting *linting = argument;
  linting->language->lint(context, linting->rule, &linting->options, &linting->findings);
}

// Bad options are the caller's mistake and not the rule's, so they raise.
static void run_lint(Call *call) {
  Context *context = &call->context;
  Linting linting = {.language = call->function->detail, .rule = call_source(call, RULE)};
  if (!linting.rule.content.bytes) return;
  linting.options = options_for(context, call_source(call, OPTIONS), linting.language);
  options_apply_to_compiling(context, &linting.options, linting.language);
  findings_attempt(context, &linting.findings, lint, &linting);
  if (linting.findings.list.count == 0) return;
  SqlValue value =
      sql_json(context, linting.language, list_finish(context, &linting.findings.list));
  result_value(call->sqlite, call->sql, &value);
}

static const Function functions[] = {
    {"jl_lint", 1, 2, run_lint, &jsonlogic_language, FUNCTION_JSON},
    {"jsonata_lint", 1, 2, run_lint, &jsonata_language, FUNCTION_JSON},
    {0},
};

const Family lint_family = {functions, {.call = call_function}};
