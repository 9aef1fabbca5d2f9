#include "jsonlogic/path.h"

#include "jsonlogic/coerce.h"
#include "jsonlogic/units.h"
#include "json/object.h"

#define CURRENT TEXT("current")
#define ACCUMULATOR TEXT("accumulator")

static Step step_of(Text key) {
  uint32_t index;
  return (Step){key, key_to_index(key, &index) ? index : NOT_AN_INDEX};
}

static Path path_of(const Step *steps, size_t count, size_t level, Dialect dialect) {
  Start start = START_OTHER;
  if (count > 0 && text_equal(steps[0].key, CURRENT)) start = START_CURRENT;
  if (count > 0 && text_equal(steps[0].key, ACCUMULATOR)) start = START_ACCUMULATOR;
  return (Path){steps, count, level, NULL, start, dialect};
}

Path path_from_dotted(Context *context, Value name, Dialect dialect) {
  if (name.type <= VALUE_NULL || (name.type == VALUE_STRING && name.length == 0)) {
    return path_of(NULL, 0, 0, dialect);
  }
  Text text = logic_string(context, name);
  size_t count = 1;
  for (size_t i = 0; i < text.length; i++) count += text.bytes[i] == '.';
  spend(context, count + text.length / 4);
  Step *steps = NEW_ARRAY(context, Step, count);
  for (size_t i = 0, start = 0; i < count; i++) {
    size_t end = start;
    while (end < text.length && text.bytes[end] != '.') end++;
    steps[i] = step_of(text_slice(text, start, end));
    start = end + 1;
  }
  return path_of(steps, count, 0, dialect);
}

static bool is_level(Value value) {
  return value.type == VALUE_ARRAY && value.length == 1 && value.as.items[0].type == VALUE_NUMBER &&
         number_is_whole(number_of(value.as.items[0]));
}

static size_t level_of(Context *context, const Node *node, Value array) {
  if (!is_level(array)) logic_fail_argument(context, node, "a level such as [2]", array);
  int64_t level = number_to_index(number_of(array.as.items[0]));
  return (size_t)(level < 0 ? -level : level);
}

Path path_from_keys(Context *context, const Node *node, const Value *keys, size_t count) {
  size_t first = count > 0 && keys[0].type == VALUE_ARRAY;
  size_t level = first ? level_of(context, node, keys[0]) : 0;
  Step *steps = NEW_ARRAY(context, Step, count);
  for (size_t i = first; i < count; i++) {
    if (is_container(keys[i])) logic_fail_argument(context, node, "a key", keys[i]);
    steps[i] = step_of(logic_string(context, keys[i]));
  }
  return path_of(steps + first, count - first, level, node->options->dialect);
}

bool path_from_leading_keys(Context *context, const Node *node, Path *path) {
  List keys = {0};
  for (size_t i = 0; i < node->count && node->is_listed && !node->arguments[i].run; i++) {
    Value key = node->arguments[i].constant;
    if (is_container(key) && (i > 0 || !is_level(key))) break;
    list_add(context, &keys, key);
  }
  *path = path_from_keys(context, node, keys.items, keys.count);
  return keys.count > 0;
}

// Built once for each item, because `classic` compares objects by identity.
static Value reduction_of(Context *context, const Scope *scope) {
  if (*scope->reduction) return value_object(*scope->reduction);
  Object *object = object_new(context, 2);
  object_put(context, object, CURRENT, scope->data);
  object_put(context, object, ACCUMULATOR, scope->accumulator);
  scratch_pin(context);
  *scope->reduction = object;
  return value_object(object);
}

static Value position_of(Context *context, const Scope *scope) {
  Object *object = object_new(context, 2);
  object_put(context, object, TEXT("index"), value_integer((int64_t)scope->index));
  if (scope->key) object_put(context, object, TEXT("key"), value_string(*scope->key));
  return value_object(object);
}

// Arrays and strings have a `length`, and in `classic` a string has its characters.
static NEVER_INLINE Value step_into_other(Context *context, Value value, const Step *step,
                                          Dialect dialect) {
  bool is_length = text_is(step->key, "length");
  if (value.type == VALUE_ARRAY) {
    if (step->index < value.length) return value.as.items[step->index];
    if (is_length) return value_integer(value.length);
  } else if (value.type == VALUE_STRING) {
    Text text = string_of(value);
    if (is_length) return value_integer((int64_t)units_count(context, text, dialect));
    if (dialect == DIALECT_CLASSIC && step->index < value.length) {
      Text unit = units_slice(context, text, step->index, step->index + (size_t)1, dialect);
      if (unit.length > 0) return value_string(unit);
    }
  }
  return value_undefined();
}

static ALWAYS_INLINE Value follow_from(Context *context, const Path *path, size_t first,
                                       Value value) {
  spend(context, path->count / 2);
  for (size_t i = first; i < path->count; i++) {
    value = LIKELY(value.type == VALUE_OBJECT)
                ? object_get(context, value.as.object, path->steps[i].key)
                : step_into_other(context, value, &path->steps[i], path->dialect);
  }
  return value;
}

static NEVER_INLINE Value follow_outward(Context *context, const Path *path, const Scope *scope) {
  size_t level = path->level;
  for (; level >= 2 && scope->outer; level -= 2) {
    spend(context, 1);
    scope = scope->outer;
  }
  if (level > 0 && !scope->outer) return value_undefined();
  if (level > 0) return follow_from(context, path, 0, position_of(context, scope));
  bool reduces = scope->accumulator.type != VALUE_UNDEFINED;
  return follow_from(context, path, 0, reduces ? reduction_of(context, scope) : scope->data);
}

Value path_follow(Context *context, const Path *path, const Scope *scope) {
  bool reduces = scope->accumulator.type != VALUE_UNDEFINED;
  if (UNLIKELY(path->level > 0 || (reduces && path->start == START_OTHER))) {
    return follow_outward(context, path, scope);
  }
  bool accumulates = reduces && path->start == START_ACCUMULATOR;
  return follow_from(context, path, reduces, accumulates ? scope->accumulator : scope->data);
}
