// Evaluates Rant expressions.
#include "rant/rant.h"

#include "rant/library.h"
#include "json/object.h"
#include "json/writer.h"

typedef struct {
  Value data, piped;
} Inputs;

static Value evaluate(Context *context, const RantExpression *expression, const Inputs *inputs);

static Value step_into(Context *context, Value value, const RantKey *key) {
  if (value.type == VALUE_OBJECT) return object_get(context, value.as.object, key->key);
  if (value.type != VALUE_ARRAY || !key->is_index) return value_undefined();
  int64_t index = key->index < 0 ? key->index + value.length : key->index;
  return index >= 0 && index < value.length ? value.as.items[index] : value_undefined();
}

static _Noreturn COLD void fail_getter(Context *context, const RantExpression *getter) {
  fail(context, CODE_INVALID_ARGUMENTS, "the document has no %s",
       QUOTED(string_of(getter->constant)));
}

static Value get(Context *context, const RantExpression *getter, const Inputs *inputs) {
  Value value = inputs->data;
  spend(context, getter->key_count);
  for (size_t i = 0; i < getter->key_count; i++)
    value = step_into(context, value, &getter->keys[i]);
  if (value.type != VALUE_UNDEFINED) return value;
  if (getter->count == 0) fail_getter(context, getter);
  return evaluate(context, getter->parts[0], inputs);
}

static Value *evaluate_parts(Context *context, const RantExpression *whole, const Inputs *inputs) {
  Value *values = NEW_ARRAY(context, Value, whole->count);
  for (size_t i = 0; i < whole->count; i++) values[i] = evaluate(context, whole->parts[i], inputs);
  return values;
}

static Value call(Context *context, const RantExpression *expression, const Inputs *inputs) {
  const Value *values = evaluate_parts(context, expression, inputs);
  context->place = &expression->place;
  return expression->function->apply(
      &(RantCall){context, expression->function, values, expression->count});
}

static Value run_pipe(Context *context, const RantExpression *pipe, const Inputs *inputs) {
  Inputs next = *inputs;
  for (size_t i = 0; i < pipe->count; i++) next.piped = evaluate(context, pipe->parts[i], &next);
  return next.piped;
}

static _Noreturn COLD void fail_second_value(Context *context, Value first, Value second) {
  fail(context, CODE_INVALID_ARGUMENTS, "%s after %s would print as text, and " RANT_NO_TEXT,
       SHOWN(context, second), SHOWN(context, first));
}

static Value run_sequence(Context *context, const RantExpression *sequence, const Inputs *inputs) {
  Value result = value_null();
  for (size_t i = 0; i < sequence->count; i++) {
    Value value = evaluate(context, sequence->parts[i], inputs);
    if (value.type == VALUE_NULL) continue;
    context->place = &sequence->parts[i]->place;
    if (result.type != VALUE_NULL) fail_second_value(context, result, value);
    result = value;
  }
  return result;
}

static Value evaluate(Context *context, const RantExpression *expression, const Inputs *inputs) {
  context->place = &expression->place;
  check_stack(context);
  spend(context, 1);
  switch (expression->kind) {
  case RANT_LIST:
    return value_array(evaluate_parts(context, expression, inputs), expression->count);
  case RANT_GETTER: return get(context, expression, inputs);
  case RANT_CALL: return call(context, expression, inputs);
  case RANT_PIPE: return run_pipe(context, expression, inputs);
  case RANT_PIPED: return inputs->piped;
  case RANT_SEQUENCE: return run_sequence(context, expression, inputs);
  default: return expression->constant;
  }
}

static Program compile(Context *context, Source source, const Options *options) {
  (void)options;
  return rant_parse(context, source_text(context, source, "the expression"));
}

static Value run(Context *context, const Program *program, Value data, Value bindings) {
  (void)bindings;
  return evaluate(context, program->code, &(Inputs){.data = data});
}

const Language rant_language = {
    .compile = compile,
    .evaluate = run,
    .limit_code = CODE_LIMIT,
    .is_minimal = true,
    .needs_document = true,
    .keeps_floats = true,
};
