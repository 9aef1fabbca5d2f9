#include "jsonlogic/path.h"

#include "base/buffer.h"
#include "jsonlogic/coerce.h"
#include "json/object.h"

#define CLIMB TEXT("../")

static Step step_of(Text key) {
  uint32_t index;
  return (Step){key, key_to_index(key, &index) ? index : NOT_AN_INDEX};
}

static Path path_of(const Step *steps, size_t count, size_t level, Dialect dialect) {
  Start start = START_OTHER;
  if (count > 0 && text_equal(steps[0].key, CURRENT)) start = START_CURRENT;
  if (count > 0 && text_equal(steps[0].key, ACCUMULATOR)) start = START_ACCUMULATOR;
  return (Path){steps, count, level, .start = start, .dialect = dialect};
}

// A backslash before a dot, a slash or a backslash makes that a plain part of the key.
static Text take_escaped_key(Context *context, Text text, size_t *at) {
  Buffer key = {.context = context};
  for (; *at < text.length && text.bytes[*at] != '.'; ++*at) {
    *at +=
        text.bytes[*at] == '\\' && *at + 1 < text.length && is_among(text.bytes[*at + 1], "./\\");
    buffer_add_byte(&key, text.bytes[*at]);
  }
  return buffer_finish(&key);
}

static Text take_key(Text text, size_t *at) {
  size_t start = *at;
  while (*at < text.length && text.bytes[*at] != '.') ++*at;
  return text_slice(text, start, *at);
}

static Path split(Context *context, Text text, bool has_escapes, Dialect dialect) {
  size_t most = 1;
  for (size_t i = 0; i < text.length; i++) most += text.bytes[i] == '.';
  spend(context, most + text.length / 4);
  Step *steps = NEW_ARRAY(context, Step, most);
  size_t count = 0;
  for (size_t at = 0; at <= text.length; at++) {
    steps[count++] =
        step_of(has_escapes ? take_escaped_key(context, text, &at) : take_key(text, &at));
  }
  Path path = path_of(steps, count, 0, dialect);
  path.spelling = text;
  return path;
}

// The text as json-logic-js splits it, and before that as a single key.
static const Path *literal_readings(Context *context, Text text) {
  Path *readings = NEW_ARRAY(context, Path, 2);
  Step *whole = NEW(context, Step);
  *whole = step_of(text);
  readings[0] = path_of(whole, 1, 0, DIALECT_CLASSIC);
  readings[0].preferred = &readings[1];
  readings[1] = split(context, text, false, DIALECT_CLASSIC);
  return readings;
}

// As json-logic-engine reads it.
static Path path_from_extended(Context *context, Text text, Dialect dialect) {
  Text rest = text;
  size_t level = 0;
  for (; text_starts_with(rest, CLIMB); level++) rest = text_slice(rest, CLIMB.length, rest.length);
  spend(context, level);
  Path path = rest.length > 0 ? split(context, rest, true, dialect) : path_of(NULL, 0, 0, dialect);
  path.level = level;
  if (level % 2 == 1 && path.count > 0 && text_is(path.steps[0].key, "iterator")) {
    path.start = START_SOURCE;
  }
  if (dialect == DIALECT_CLASSIC) path.preferred = literal_readings(context, text);
  return path;
}

Path path_from_dotted(Context *context, Value name, Dialect dialect) {
  if (name.type <= VALUE_NULL || (name.type == VALUE_STRING && name.length == 0)) {
    return path_of(NULL, 0, 0, dialect);
  }
  Text text = logic_string(context, name);
  bool has_escape =
      memchr(text.bytes, '\\', text.length) && text_find(text, TEXT("\\."), 0) != TEXT_NOT_FOUND;
  return has_escape || text_starts_with(text, CLIMB) ? path_from_extended(context, text, dialect)
                                                     : split(context, text, false, dialect);
}

bool path_may_climb(const Node *name) {
  if (name->run && logic_is_operator(name, "cat") && name->is_listed && name->count > 0) {
    name = name->arguments;
  }
  if (name->run || name->constant.type != VALUE_STRING) return true;
  return name->constant.length == 0 || name->constant.as.bytes[0] == '.';
}

static bool is_level(Value value) {
  return value.type == VALUE_ARRAY && value.length == 1 && value.as.items[0].type == VALUE_NUMBER &&
         number_is_whole(number_of(value.as.items[0]));
}

static size_t level_of(Context *context, const Node *node, Value array) {
  if (!is_level(array)) logic_fail_argument(context, node, "a level such as [2]", array);
  int64_t level = number_to_index(number_of(array.as.items[0]));
  return count_as_size((uint64_t)(level < 0 ? -level : level));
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

Path *paths_prepare(Context *context, Node *node, size_t count) {
  Paths *prepared = NEW(context, Paths);
  *prepared = (Paths){NEW_ARRAY(context, Path, count), count};
  node->prepared = prepared;
  return prepared->paths;
}

Text path_name(Context *context, const Path *path) {
  if (path->spelling.bytes) return path->spelling;
  Buffer buffer = {.context = context};
  for (size_t i = 0; i < path->count; i++) {
    if (i > 0) buffer_add_byte(&buffer, '.');
    buffer_add(&buffer, path->steps[i].key);
  }
  return buffer_finish(&buffer);
}
