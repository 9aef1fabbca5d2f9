// The operators that choose what to evaluate, and those that raise and catch errors.
#include "jsonlogic/coerce.h"
#include "json/object.h"
#include "json/writer.h"

static Value run_if(Context *context, const Node *node, const Scope *scope) {
  size_t i = 0;
  for (; i + 1 < node->count; i += 2) {
    if (is_truthy(evaluate(context, &node->arguments[i], scope))) {
      return evaluate(context, &node->arguments[i + 1], scope);
    }
  }
  return evaluate_argument(context, node, i, scope);
}

static ALWAYS_INLINE Value first_with_truth(Context *context, const Node *node, const Scope *scope,
                                            bool truth) {
  if (node->count == 0) return is_classic(node) ? value_null() : value_boolean(false);
  for (size_t i = 0;; i++) {
    Value value = evaluate(context, &node->arguments[i], scope);
    if (i + 1 == node->count || is_truthy(value) == truth) return value;
  }
}

static Value run_and(Context *context, const Node *node, const Scope *scope) {
  return first_with_truth(context, node, scope, false);
}

static Value run_or(Context *context, const Node *node, const Scope *scope) {
  return first_with_truth(context, node, scope, true);
}

static Value run_coalesce(Context *context, const Node *node, const Scope *scope) {
  for (size_t i = 0; i < node->count; i++) {
    Value value = evaluate(context, &node->arguments[i], scope);
    if (value.type != VALUE_NULL) return value;
  }
  return value_null();
}

static Value apply_not(Operands *operands) {
  return value_boolean(!is_truthy(operand_at(operands, 0)));
}

static Value apply_truth(Operands *operands) {
  return value_boolean(is_truthy(operand_at(operands, 0)));
}

static Value apply_first(Operands *operands) {
  return operands->count > 0 ? operands->values[0] : value_null();
}

static Value apply_type(Operands *operands) {
  Value value = apply_first(operands);
  if (value.type == VALUE_STRING && is_time(value)) {
    return value_string(value.flags == TIME_DATE ? TEXT("datetime") : TEXT("duration"));
  }
  return value_string(text_of(value_type_name(value)));
}

static bool is_case(Context *context, const Node *node, Value subject, Value value) {
  if (is_time(subject) || is_time(value)) return logic_same(context, node, subject, value);
  return value_equal(context, subject, value);
}

// The result of a case that has been evaluated whole, or UNDEFINED if it does not match.
static Value match_value(Context *context, const Node *node, Value subject, Value pair) {
  if (pair.type != VALUE_ARRAY || pair.length != 2) {
    logic_fail_argument(context, node, "each case as [value, result]", pair);
  }
  return is_case(context, node, subject, pair.as.items[0]) ? pair.as.items[1] : value_undefined();
}

// The result of a case that is written out is evaluated only if the case matches.
static Value match_node(Context *context, const Node *node, Value subject, const Node *pair,
                        const Scope *scope) {
  if (pair->run != logic_run_array || pair->count != 2) {
    return match_value(context, node, subject, evaluate(context, pair, scope));
  }
  bool matches = is_case(context, node, subject, evaluate(context, &pair->arguments[0], scope));
  return matches ? evaluate(context, &pair->arguments[1], scope) : value_undefined();
}

static Value run_switch(Context *context, const Node *node, const Scope *scope) {
  Value subject = evaluate(context, &node->arguments[0], scope);
  const Node *cases = &node->arguments[1];
  Value result = value_undefined();
  if (cases->run == logic_run_array) {
    for (size_t i = 0; i < cases->count && result.type == VALUE_UNDEFINED; i++) {
      result = match_node(context, node, subject, &cases->arguments[i], scope);
    }
  } else {
    Value pairs = evaluate(context, cases, scope);
    if (pairs.type != VALUE_ARRAY) logic_fail_argument(context, node, "an array of cases", pairs);
    for (size_t i = 0; i < pairs.length && result.type == VALUE_UNDEFINED; i++) {
      result = match_value(context, node, subject, pairs.as.items[i]);
    }
  }
  return result.type != VALUE_UNDEFINED ? result : evaluate_argument(context, node, 2, scope);
}

static Value error_of_type(Context *context, Value type) {
  Object *error = object_new(context, 1);
  object_put(context, error, TEXT("type"), type);
  return value_object(error);
}

static Value apply_throw(Operands *operands) {
  Context *context = operands->context;
  Value value = apply_first(operands);
  Value error = value.type == VALUE_OBJECT ? value : error_of_type(context, value);
  Value type = object_get(context, error.as.object, TEXT("type"));
  char code[ERROR_CODE_SIZE] = "Error";
  if (type.type > VALUE_NULL && !is_container(type) && logic_string(context, type).length > 0) {
    error_shorten(logic_string(context, type), code, sizeof code);
  }
  if (operands->scope->thrown) *operands->scope->thrown = error;
  fail(context, code, "the rule threw %s", SHOWN(context, value));
}

typedef struct {
  const Node *node;
  Scope scope;
  Value result;
} Trial;

static void run_trial(Context *context, void *argument) {
  Trial *trial = argument;
  trial->result = evaluate(context, trial->node, &trial->scope);
}

// Each argument after the first sees the error of the one before as its data.
static Value run_try(Context *context, const Node *node, const Scope *scope) {
  Trial trial = {.scope = *scope};
  for (size_t i = 0; i + 1 < node->count; i++) {
    Value thrown = value_undefined();
    trial.node = &node->arguments[i];
    trial.scope.thrown = &thrown;
    if (attempt(context, run_trial, &trial)) return trial.result;
    if (context->error.failure != FAILURE_ERROR) fail_again(context);
    if (thrown.type == VALUE_UNDEFINED) {
      Text code = text_copy(context, text_of(context->error.code));
      thrown = error_of_type(context, value_string(code));
    }
    trial.scope = scope_inside(scope);
    trial.scope.data = thrown;
  }
  return evaluate(context, &node->arguments[node->count - 1], &trial.scope);
}

// Each argument after the first sees the result of the one before as its data.
static Value run_pipe(Context *context, const Node *node, const Scope *scope) {
  Scope inner = scope_inside(scope);
  inner.data = evaluate(context, node->arguments, scope);
  for (size_t i = 1; i < node->count; i++)
    inner.data = evaluate(context, &node->arguments[i], &inner);
  return inner.data;
}

const Operator logic_control_operators[] = {
    {"if", 0, MANY, ORIGINAL | NEEDS_LIST, .run = run_if, .uses = USES_BRANCHES},
    {"?:", 0, MANY, ORIGINAL | NEEDS_LIST, .run = run_if, .uses = USES_BRANCHES},
    {"and", 0, MANY, ORIGINAL | NEEDS_LIST, .run = run_and, .uses = USES_ONE},
    {"or", 0, MANY, ORIGINAL | NEEDS_LIST, .run = run_or, .uses = USES_ONE},
    {"??", 0, MANY, 0, .run = run_coalesce, .uses = USES_ONE},
    {"!", 0, MANY, ORIGINAL, .apply = apply_not, .uses = USES_SURFACE},
    {"not", 0, MANY, 0, .apply = apply_not, .uses = USES_SURFACE},
    {"!!", 0, MANY, ORIGINAL, .apply = apply_truth, .uses = USES_SURFACE},
    {"switch", 2, 3, NEEDS_LIST, .run = run_switch},
    {"match", 2, 3, NEEDS_LIST, .run = run_switch},
    {"throw", 0, 1, 0, .apply = apply_throw},
    {"try", 1, MANY, 0, .run = run_try, .uses = USES_TRY},
    {"pipe", 1, MANY, NEEDS_LIST, .run = run_pipe, .uses = USES_PIPE},
    {"preserve", 1, 1, QUOTES, .apply = apply_first},
    {"log", 0, MANY, ORIGINAL, .apply = apply_first, .uses = USES_ONE},
    {"type", 0, 1, 0, .apply = apply_type, .uses = USES_SURFACE},
    {0},
};
