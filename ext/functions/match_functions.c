// jl_where: a rule as an SQL condition.
#include "functions.h"

#include "base/buffer.h"
#include "jsonlogic/jsonlogic.h"
#include "match/where.h"
#include "options.h"
#include "result.h"
#include "json/object.h"
#include "json/writer.h"

enum { RULE_ARGUMENT, COLUMN_ARGUMENT, OPTIONS_ARGUMENT };

// JSON that reads back as the same values. Plain JSON would make an integer of the 2.0 or the -0 in
// a definition.
static void add_faithfully(Buffer *json, Value value) {
  Context *context = json->context;
  bool is_object = value.type == VALUE_OBJECT;
  check_stack(context);
  if (!is_object && value.type != VALUE_ARRAY) {
    Text text = json_write(context, value, (WriteStyle){0});
    bool is_fractional = value.type == VALUE_NUMBER && number_of(value).kind != NUMBER_INTEGER;
    if (is_fractional && text_is(text, "0") && signbit(number_to_double(number_of(value))))
      buffer_add_byte(json, '-');
    buffer_add(json, text);
    if (is_fractional && !strpbrk(text.bytes, ".e")) buffer_add(json, TEXT(".0"));
    return;
  }
  buffer_add_byte(json, is_object ? '{' : '[');
  for (size_t i = 0; i < (is_object ? value.as.object->count : value.length); i++) {
    if (i > 0) buffer_add_byte(json, ',');
    if (is_object) {
      add_faithfully(json, value_string(value.as.object->members[i].key));
      buffer_add_byte(json, ':');
    }
    add_faithfully(json, is_object ? value.as.object->members[i].value : value.as.items[i]);
  }
  buffer_add_byte(json, is_object ? '}' : ']');
}

// Reads the options again, now in their own number mode, and spells them for jl_test.
static void pass_options(Context *context, Source given, Options *options, Where *where) {
  Object *passed = given.content.bytes ? options_object(context, given) : object_new(context, 2);
  options->define = object_get(context, passed, TEXT("define"));
  where->columns = object_get(context, passed, TEXT("columns"));
  object_put(context, passed, TEXT("columns"), value_undefined());
  object_put(context, passed, TEXT("on_error"), value_string(TEXT("null")));
  object_compact(context, passed);
  Buffer json = {.context = context};
  add_faithfully(&json, value_object(passed));
  where->options = buffer_finish(&json);
}

static void run_where(Call *call) {
  Context *context = &call->context;
  Where where = {.rule = call_source(call, RULE_ARGUMENT)};
  Source column = call_source(call, COLUMN_ARGUMENT);
  Source given = call_source(call, OPTIONS_ARGUMENT);
  if (!where.rule.content.bytes || !column.content.bytes) return;
  where.column = source_text(context, column, "the column");
  Options options = options_of_where(context, given);
  options_apply_to_compiling(context, &options, &jsonlogic_language);
  pass_options(context, given, &options, &where);
  Program program = jsonlogic_language.compile(context, where.rule, &options);
  result_text(call, where_text(context, &where, &program));
}

static const Function functions[] = {
    {"jl_where", 2, 3, run_where, NULL, 0},
    {0},
};

const Family match_family = {functions, {.call = call_function}};
