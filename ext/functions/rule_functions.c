// The scalar functions that run a rule or an expression.
#include "functions.h"

#include "jsonata/jsonata.h"
#include "jsonlogic/jsonlogic.h"
#include "rant/rant.h"
#include "result.h"
#include "rule.h"

// Gives the program, or NULL if the call's result is NULL.
static const Compiled *evaluate(Call *call, Value *result) {
  const Compiled *compiled = rule_program(call);
  return compiled && rule_evaluate(call, compiled, result) ? compiled : NULL;
}

static void run_eval(Call *call) {
  Value result;
  const Compiled *compiled = evaluate(call, &result);
  if (!compiled) return;
  SqlValue value =
      sql_value(&call->context, call->function->detail, result, compiled->options.result);
  result_value(call->sqlite, call->sql, &value);
}

static void run_json(Call *call) {
  Value result;
  if (!evaluate(call, &result)) return;
  SqlValue value = sql_json(&call->context, call->function->detail, result);
  result_value(call->sqlite, call->sql, &value);
}

static void run_test(Call *call) {
  USES_SQLITE(call->sqlite);
  const Language *language = call->function->detail;
  Value result;
  if (evaluate(call, &result))
    sqlite3_result_int(call->sql, language->is_true(&call->context, result));
}

static void rehearse(Context *context, void *argument) {
  Call *call = argument;
  Value result;
  if (call->count == 1) {
    rule_program(call);
  } else if (evaluate(call, &result)) {
    sql_value(context, call->function->detail, result, RESULT_NATURAL);
  }
}

static void run_error(Call *call) {
  if (attempt(&call->context, rehearse, call)) return;
  if (call_is_forgiven(call) || call->is_provisional || !call_failed_on_input(call))
    fail_again(&call->context);
  ErrorText text;
  call_error_text(call, call->function->detail == &jsonlogic_language ? "jl_eval" : "jsonata",
                  &text);
  result_text(call, text_of(text.text));
}

static void run_vars(Call *call) {
  const Compiled *compiled = rule_program_without_data(call);
  if (!compiled) return;
  Value paths = jsonlogic_paths(&call->context, &compiled->program);
  SqlValue value = sql_json(&call->context, &jsonlogic_language, paths);
  result_value(call->sqlite, call->sql, &value);
}

static const Function functions[] = {
    {"jl_eval", 1, 3, run_eval, &jsonlogic_language, FUNCTION_JSON},
    {"jl_json", 1, 3, run_json, &jsonlogic_language, FUNCTION_JSON},
    {"jl_test", 1, 3, run_test, &jsonlogic_language, 0},
    {"jl_error", 1, 3, run_error, &jsonlogic_language, 0},
    {"jl_vars", 1, 2, run_vars, &jsonlogic_language, FUNCTION_JSON},
    {"jsonata", 1, 4, run_eval, &jsonata_language, FUNCTION_JSON | FUNCTION_VOLATILE},
    {"jsonata_json", 1, 4, run_json, &jsonata_language, FUNCTION_JSON | FUNCTION_VOLATILE},
    {"jsonata_test", 1, 4, run_test, &jsonata_language, FUNCTION_VOLATILE},
    {"jsonata_error", 1, 4, run_error, &jsonata_language, FUNCTION_VOLATILE},
    {"jsonata_pure", 1, 4, run_eval, &jsonata_pure_language, FUNCTION_JSON},
    {"jsonata_pure_json", 1, 4, run_json, &jsonata_pure_language, FUNCTION_JSON},
    {"jsonata_pure_test", 1, 4, run_test, &jsonata_pure_language, 0},
    {"rant_eval", 1, 3, run_eval, &rant_language, FUNCTION_JSON},
    {0},
};

const Family rule_family = {functions, {.call = call_function}};
