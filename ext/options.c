#include "options.h"

#include <pthread.h>

#include "base/buffer.h"
#include "base/suggest.h"
#include "base/utf8.h"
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
  const char *const *keys;
  TakeOption take;
  void *target;
  Value object;
  cJSON *tree;
} Reading;

static void read_document(Context *context, void *argument) {
  Reading *reading = argument;
  reading->object = document_read(context, reading->source, &shape_whole, "the options argument");
}

// Options may be spelled as any document is, while cJSON takes strict text, ends strings at a zero
// and recurses without a check. So it is handed a flat object with known keys.
static Text strict_spelling(Context *context, Reading *reading) {
  if (!attempt(context, read_document, reading)) {
    if (context->error.failure != FAILURE_ERROR) fail_again(context);
    context->place = NULL;
    fail(context, CODE_INVALID_OPTION, "%s: %s", context->error.code, context->error.message);
  }
  Value object = reading->object;
  if (object.type != VALUE_OBJECT) {
    fail(context, CODE_INVALID_OPTION, "options must be a JSON object, not %s",
         SHOWN(context, object));
  }
  for (size_t i = 0; i < object.as.object->count; i++) {
    Member *member = &object.as.object->members[i];
    Value value = member->value;
    choose(context, member->key, reading->keys, "an option", "");
    if (value.type >= VALUE_ARRAY ||
        (value.type == VALUE_STRING && memchr(value.as.bytes, 0, value.length)) ||
        (value.type == VALUE_STRING && utf8_find_surrogate(string_of(value)) != TEXT_NOT_FOUND)) {
      fail(context, CODE_INVALID_OPTION, "%s cannot be %s", QUOTED(member->key),
           SHOWN(context, value));
    }
  }
  return json_write(context, object, (WriteStyle){0});
}

static void take_members(Context *context, void *argument) {
  const Reading *reading = argument;
  for (const cJSON *member = reading->tree->child; member; member = member->next) {
    reading->take(context, member, reading->target);
  }
}

void options_read(Context *context, Source source, const char *const *keys, TakeOption take,
                  void *target) {
  // cJSON notes the last parse's error in a global.
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  if (!source.content.bytes) return;
  Reading reading = {.source = source, .keys = keys, .take = take, .target = target};
  Text strict = strict_spelling(context, &reading);
  pthread_mutex_lock(&lock);
  reading.tree = cJSON_Parse(strict.bytes);
  pthread_mutex_unlock(&lock);
  if (!reading.tree) fail_fatally(context, FAILURE_MEMORY);
  bool taken = attempt(context, take_members, &reading);
  cJSON_Delete(reading.tree);
  if (!taken) fail_again(context);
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

static int64_t option_limit(Context *context, const cJSON *member) {
  Number limit = number_double(cJSON_IsNumber(member) ? member->valuedouble : 0);
  if (!number_is_whole(limit) || limit.as.real < 1) {
    fail(context, CODE_INVALID_OPTION, "%s must be a whole number from 1 up, not %s",
         member->string, SHOWN(context, value_of(member)));
  }
  return number_to_index(limit);
}

#define CHOICE(...) option_choice(context, member, (const char *const[]){__VA_ARGS__, NULL})

// JSONLogic's own keys come first, so that the other languages can start after them.
static const char *const rule_keys[] = {
    "dialect",  "division_by_zero", "nan",        "numbers",   "rounding",
    "on_error", "max_steps",        "max_memory", "max_depth", NULL};
enum { JSONLOGIC_KEY_COUNT = 3 };

static void take_rule_option(Context *context, const cJSON *member, void *target) {
  Options *options = target;
  Text name = text_of(member->string);
  if (text_is(name, "dialect")) options->dialect = (Dialect)CHOICE("standard", "classic");
  if (text_is(name, "division_by_zero"))
    options->division_by_zero = (DivisionPolicy)CHOICE("infinity", "error", "null", "zero");
  if (text_is(name, "nan")) options->nan = (NanPolicy)CHOICE("error", "null", "zero");
  if (text_is(name, "numbers")) options->numbers = (NumberMode)CHOICE("double", "decimal");
  if (text_is(name, "rounding")) options->rounding = option_rounding(context, member);
  if (text_is(name, "on_error")) options->on_error = (ErrorPolicy)CHOICE("raise", "null");
  if (text_is(name, "max_steps")) options->max_steps = option_limit(context, member);
  if (text_is(name, "max_memory")) options->max_memory = option_limit(context, member);
  if (text_is(name, "max_depth")) options->max_depth = option_limit(context, member);
}

Options options_for(Context *context, Source source, const Language *language) {
  Options options = DEFAULT_OPTIONS;
  const char *const *keys = language->has_dialects ? rule_keys : rule_keys + JSONLOGIC_KEY_COUNT;
  options_read(context, source, keys, take_rule_option, &options);
  return options;
}
