#include "options.h"

#include "base/buffer.h"
#include "base/suggest.h"
#include "base/system.h"
#include "base/utf8.h"
#include "format/date.h"
#include "json/object.h"
#include "json/writer.h"

// The index of `name` in `known`, or an error that lists them. `what` says what they are.
static size_t choose(Context *context, Text name, const char *const *known, const char *what,
                     const char *key) {
  for (size_t i = 0; known[i]; i++) {
    if (text_is(name, known[i])) return i;
  }
  Suggestion suggestion = {.wanted = name};
  Buffer list = {.context = context};
  for (size_t i = 0; known[i]; i++) {
    suggestion_offer(&suggestion, text_of(known[i]));
    if (i > 0) buffer_add(&list, TEXT(", "));
    buffer_add(&list, text_of(known[i]));
  }
  fail(context, CODE_INVALID_OPTION, "%s is not %s%s%s; the valid ones are %s", QUOTED(name), what,
       key, suggestion_hint(&suggestion), buffer_finish(&list).bytes);
}

typedef struct {
  Source source;
  Value object;
} Reading;

static void read_document(Context *context, void *argument) {
  Reading *reading = argument;
  reading->object = document_read(context, reading->source, &shape_whole, "the options argument");
}

// Options may be spelled as any document is.
Object *options_object(Context *context, Source source) {
  Reading reading = {.source = source};
  if (!attempt(context, read_document, &reading)) {
    if (context->error.failure != FAILURE_ERROR) fail_again(context);
    context->place = NULL;
    fail(context, CODE_INVALID_OPTION, "%s: %s", context->error.code, context->error.message);
  }
  if (reading.object.type != VALUE_OBJECT) {
    fail(context, CODE_INVALID_OPTION, "options must be a JSON object, not %s",
         SHOWN(context, reading.object));
  }
  return reading.object.as.object;
}

// cJSON takes strict text, ends strings at a zero and recurses without a check. So it is handed a
// flat object with known keys.
static Text strict_spelling(Context *context, Object *object, const char *const *keys) {
  for (size_t i = 0; i < object->count; i++) {
    Member *member = &object->members[i];
    Value value = member->value;
    choose(context, member->key, keys, "an option", "");
    if (value.type >= VALUE_ARRAY ||
        (value.type == VALUE_STRING && memchr(value.as.bytes, 0, value.length)) ||
        (value.type == VALUE_STRING && utf8_find_surrogate(string_of(value)) != TEXT_NOT_FOUND)) {
      fail(context, CODE_INVALID_OPTION, "%s cannot be %s", QUOTED(member->key),
           SHOWN(context, value));
    }
  }
  return json_write(context, value_object(object), (WriteStyle){0});
}

typedef struct {
  cJSON *tree;
  TakeOption take;
  void *target;
} Taking;

static void take_members(Context *context, void *argument) {
  const Taking *taking = argument;
  for (const cJSON *member = taking->tree->child; member; member = member->next) {
    taking->take(context, member, taking->target);
  }
}

static void take_object(Context *context, Object *object, const char *const *keys, TakeOption take,
                        void *target) {
  Text strict = strict_spelling(context, object, keys);
  system_lock(); // cJSON notes the last parse's error in a global
  Taking taking = {cJSON_Parse(strict.bytes), take, target};
  system_unlock();
  if (!taking.tree) fail_fatally(context, FAILURE_MEMORY);
  bool taken = attempt(context, take_members, &taking);
  cJSON_Delete(taking.tree);
  if (!taken) fail_again(context);
}

void options_read(Context *context, Source source, const char *const *keys, TakeOption take,
                  void *target) {
  if (source.content.bytes)
    take_object(context, options_object(context, source), keys, take, target);
}

static Value value_of(const cJSON *member) {
  if (cJSON_IsString(member)) return value_string(text_of(member->valuestring));
  if (cJSON_IsNumber(member)) return value_number(number_double(member->valuedouble));
  return cJSON_IsBool(member) ? value_boolean(cJSON_IsTrue(member)) : value_null();
}

int option_choice(Context *context, const cJSON *member, const char *const *choices) {
  if (cJSON_IsString(member)) {
    return (int)choose(context, text_of(member->valuestring), choices, "a value of ",
                       member->string);
  }
  // JSON's null is an easy slip for the choice "null", and means the same.
  Text spelled = json_write(context, value_of(member), (WriteStyle){0});
  return (int)choose(context, spelled, choices, "a value of ", member->string);
}

Text option_text(Context *context, const cJSON *member) {
  if (!cJSON_IsString(member)) {
    fail(context, CODE_INVALID_OPTION, "%s must be a string, not %s", member->string,
         SHOWN(context, value_of(member)));
  }
  return text_copy(context, text_of(member->valuestring));
}

RoundMode option_rounding(Context *context, const cJSON *member) {
  return (RoundMode)option_choice(context, member,
                                  (const char *const[]){"half_even", "half_up", NULL});
}

ResultKind option_result(Context *context, const cJSON *member) {
  return (ResultKind)option_choice(context, member,
                                   (const char *const[]){"natural", "real", "text", NULL});
}

// A number is refused, since it could count seconds, milliseconds or days.
int64_t option_now(Context *context, Value value) {
  int64_t now;
  if (value.type != VALUE_STRING || !date_read(string_of(value), &now)) {
    fail(context, CODE_INVALID_OPTION,
         "now must be a date and time as text, such as datetime() gives, not %s",
         SHOWN(context, value));
  }
  return now;
}

static int64_t option_limit(Context *context, const cJSON *member) {
  Number limit = number_double(cJSON_IsNumber(member) ? member->valuedouble : 0);
  if (!number_is_whole(limit) || limit.as.real < 1) {
    fail(context, CODE_INVALID_OPTION, "%s must be a whole number from 1 up, not %s",
         member->string, SHOWN(context, value_of(member)));
  }
  return number_to_index(limit);
}

#define CHOICE(...) option_choice(context, member, (const char *const[]){__VA_ARGS__, NULL})

// A language takes the keys from some point on: JSONLogic all but jl_where's own, and a minimal one
// the last group.
static const char *const rule_keys[] = {
    "columns",    "dialect",   "division_by_zero", "nan",      "objects", "nulls",    "missing",
    "define",     "now",       "numbers",          "rounding", "result",  "on_error", "max_steps",
    "max_memory", "max_depth", "max_stack",        NULL};
enum { FIRST_OF_LANGUAGES = 1, FIRST_WITHOUT_DIALECTS = 5, FIRST_MINIMAL = 9 };

static const char *const *keys_of(const Language *language) {
  if (language->has_dialects) return rule_keys + FIRST_OF_LANGUAGES;
  return rule_keys + (language->is_minimal ? FIRST_MINIMAL : FIRST_WITHOUT_DIALECTS);
}

bool option_is_known(const Language *language, Text name) {
  for (const char *const *key = keys_of(language); *key && name.length > 0; key++) {
    if (**key == name.bytes[0] && text_is(name, *key)) return true;
  }
  return false;
}

static void take_rule_option(Context *context, const cJSON *member, void *target) {
  Options *options = target;
  Text name = text_of(member->string);
  if (text_is(name, "dialect")) options->dialect = (Dialect)CHOICE("standard", "classic");
  if (text_is(name, "division_by_zero"))
    options->division_by_zero = (DivisionPolicy)CHOICE("infinity", "error", "null", "zero");
  if (text_is(name, "nan")) options->nan = (NanPolicy)CHOICE("error", "null", "zero");
  if (text_is(name, "objects")) options->objects = (ObjectPolicy)CHOICE("operator", "template");
  if (text_is(name, "nulls")) options->nulls = (NullPolicy)CHOICE("language", "sql");
  if (text_is(name, "missing")) options->missing = (MissingPolicy)CHOICE("allow", "error");
  if (text_is(name, "now")) {
    options->now = option_now(context, value_of(member));
    options->has_now = true;
  }
  if (text_is(name, "result")) options->result = option_result(context, member);
  if (text_is(name, "max_stack")) options->max_stack = option_limit(context, member);
  if (text_is(name, "numbers")) options->numbers = (NumberMode)CHOICE("double", "decimal");
  if (text_is(name, "rounding")) options->rounding = option_rounding(context, member);
  if (text_is(name, "on_error")) options->on_error = (ErrorPolicy)CHOICE("raise", "null");
  if (text_is(name, "max_steps")) options->max_steps = option_limit(context, member);
  if (text_is(name, "max_memory")) options->max_memory = option_limit(context, member);
  if (text_is(name, "max_depth")) options->max_depth = option_limit(context, member);
}

// Definitions hold rules, whose numbers must stay exact, so they do not pass through cJSON.
static Value remove_definitions(Context *context, Object *object) {
  Member *member = object_find(context, object, TEXT("define"));
  if (!member) return value_undefined();
  Value definitions = member->value;
  if (definitions.type != VALUE_OBJECT) {
    fail(context, CODE_INVALID_OPTION,
         "define must be an object of names and their definitions, not %s",
         SHOWN(context, definitions));
  }
  member->value = value_null();
  return definitions;
}

// A string is a part of its source unless it had to be decoded.
static Text spelling_in(Source source, Value string) {
  uintptr_t offset = (uintptr_t)string.as.bytes - (uintptr_t)source.content.bytes;
  return offset < source.content.length ? string_of(string) : (Text){0};
}

Options options_for(Context *context, Source source, const Language *language) {
  Options options = DEFAULT_OPTIONS;
  if (!source.content.bytes) return options;
  Object *object = options_object(context, source);
  if (!language->is_minimal) options.define = remove_definitions(context, object);
  take_object(context, object, keys_of(language), take_rule_option, &options);
  if (options.has_now) {
    options.now_text = spelling_in(source, object_get(context, object, TEXT("now")));
  }
  if (options.define.type == VALUE_OBJECT && options.numbers == NUMBERS_DECIMAL) {
    bool was_decimal = context->decimal;
    context->decimal = true;
    options.define = remove_definitions(context, options_object(context, source));
    context->decimal = was_decimal;
  }
  return options;
}

Options options_of_where(Context *context, Source source) {
  Options options = DEFAULT_OPTIONS;
  if (!source.content.bytes) return options;
  Object *object = options_object(context, source);
  object_put(context, object, TEXT("columns"), value_null());
  remove_definitions(context, object);
  take_object(context, object, rule_keys, take_rule_option, &options);
  return options;
}

static int64_t larger(int64_t a, int64_t b) { return a > b ? a : b; }

void options_apply_to_compiling(Context *context, const Options *options,
                                const Language *language) {
  Options generous = *options;
  generous.has_now = false;
  generous.max_steps = larger(options->max_steps, DEFAULT_MAX_STEPS);
  generous.max_memory = larger(options->max_memory, DEFAULT_MAX_MEMORY);
  options_apply(context, &generous, language);
}

bool options_may_be_read(Context *context, Source source, const Language *language,
                         const Program *program) {
  if (!source.content.bytes || !language->takes_bindings) return false;
  const Object *object = options_object(context, source);
  for (size_t i = 0; i < object->count; i++) {
    if (language->may_read_variable(context, program, object->members[i].key)) return true;
  }
  return false;
}
