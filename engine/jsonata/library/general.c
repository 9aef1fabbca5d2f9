// Functions of any value, errors, and $eval.
#include "jsonata/library/library.h"
#include "jsonata/library/link.h"
#include "jsonata/syntax/parser.h"

static Value run_boolean(const Invocation *call) {
  return value_boolean(jsonata_is_true(call->context, argument(call, 0)));
}

static Value run_not(const Invocation *call) {
  return value_boolean(!jsonata_is_true(call->context, argument(call, 0)));
}

static Value run_exists(const Invocation *call) { return value_boolean(has_argument(call, 0)); }

// The reference takes NaN for an object.
static Value run_type(const Invocation *call) {
  Value value = argument(call, 0);
  if (value.type == VALUE_NUMBER && !is_numeric(call->context, value))
    return value_string(TEXT("object"));
  return value_string(text_of(value_type_name(value)));
}

static NEVER_INLINE _Noreturn void fail_with(Context *context, const char *code, Value message,
                                             Text otherwise) {
  char shortened[ERROR_MESSAGE_SIZE / 2];
  fail(context, code, "%s",
       error_shorten(message.length ? string_of(message) : otherwise, shortened, sizeof shortened));
}

static Value run_error(const Invocation *call) {
  fail_with(call->context, "D3137", argument(call, 0), TEXT("the expression called $error"));
}

static Value run_assert(const Invocation *call) {
  if (argument(call, 0).as.boolean) return value_undefined();
  fail_with(call->context, "D3141", argument(call, 1),
            TEXT("the condition of $assert is not true"));
}

typedef struct {
  const Invocation *call;
  const Node *root; // once it is compiled
  Value result;
} Evaluation;

static void compile_and_evaluate(Context *context, void *state) {
  Evaluation *evaluation = state;
  const Invocation *call = evaluation->call;
  spend(context, 32 + 2 * (size_t)argument(call, 0).length);
  Node *root = jsonata_parse(context, text_copy(context, text_argument(call, 0)));
  Survey survey = walk_survey(context, root);
  // The caller may have $eval under another name.
  survey.names_eval = true;
  const Session *session = call->scope->session;
  link_tree(&(Linkage){session->options, session->definitions, false}, &survey, root);
  evaluation->root = root;
  Value input = has_argument(call, 1) ? wrap_input(context, argument(call, 1)) : call->input;
  evaluation->result = jsonata_evaluate(root, input, call->scope);
}

static NEVER_INLINE _Noreturn void fail_inside(const Evaluation *evaluation) {
  Context *context = evaluation->call->context;
  Error inner = context->error;
  char message[ERROR_MESSAGE_SIZE / 2];
  if (inner.failure != FAILURE_ERROR) fail_again(context);
  fail(context, evaluation->root ? "D3121" : "D3120", "$eval cannot %s %s (%s: %s)",
       evaluation->root ? "evaluate" : "compile", QUOTED(text_argument(evaluation->call, 0)),
       inner.code, error_shorten(text_of(inner.message), message, sizeof message));
}

static Value run_eval(const Invocation *call) {
  Context *context = call->context;
  const Place *place = context->place;
  Evaluation evaluation = {.call = call};
  enter_call(context, call->scope->session);
  bool has_succeeded = attempt(context, compile_and_evaluate, &evaluation);
  call->scope->session->depth--;
  context->place = place;
  if (!has_succeeded) fail_inside(&evaluation);
  return evaluation.result;
}

const Procedure general_functions[] = {
    BUILTIN("boolean", run_boolean, TAKES_ANY | SUBJECT),
    BUILTIN("not", run_not, TAKES_ANY | SUBJECT),
    BUILTIN("exists", run_exists, TAKES_ANY),
    BUILTIN("type", run_type, TAKES_ANY | NEEDED),
    BUILTIN("error", run_error, TAKES_STRING | OPTIONAL),
    BUILTIN("assert", run_assert, TAKES_BOOLEAN, TAKES_STRING | OPTIONAL),
    BUILTIN("eval", run_eval, TAKES_STRING | NEEDED, TAKES_ANY | OPTIONAL),
    {0},
};
