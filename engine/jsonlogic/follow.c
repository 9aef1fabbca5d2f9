// Follows a path from a scope.
#include "base/suggest.h"
#include "jsonlogic/path.h"
#include "jsonlogic/units.h"
#include "json/object.h"

// Built once for each item, because `classic` compares objects by identity.
static Value reduction_of(Context *context, const Scope *scope) {
  if (*scope->reduction) return value_object(*scope->reduction);
  Value both = object_of_two(context, CURRENT, scope->data, ACCUMULATOR, scope->accumulator);
  scratch_pin(context);
  *scope->reduction = both.as.object;
  return both;
}

static Value position_of(Context *context, const Scope *scope) {
  Object *object = object_new(context, 2);
  object_put(context, object, TEXT("index"), value_integer(scope->index));
  if (scope->key) object_put(context, object, TEXT("key"), value_string(*scope->key));
  return value_object(object);
}

// Arrays and strings have a `length`, and in `classic` a string has its characters.
static NEVER_INLINE Value step_into_other(Context *context, Value value, const Step *step,
                                          Dialect dialect) {
  if (value.type == VALUE_ARRAY && step->index < value.length) return value.as.items[step->index];
  bool is_length = text_is(step->key, "length");
  if (value.type == VALUE_ARRAY) {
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
  if (path->preferred) {
    Value value = follow_outward(context, path->preferred, scope);
    if (value.type != VALUE_UNDEFINED) return value;
  }
  size_t level = path->level;
  for (; level >= 2 && scope->outer; level -= 2) {
    spend(context, 1);
    scope = scope->outer;
  }
  if (level > 0 && !scope->outer) return value_undefined();
  if (path->start == START_SOURCE && scope->source)
    return follow_from(context, path, 1, *scope->source);
  if (level > 0) return follow_from(context, path, 0, position_of(context, scope));
  bool reduces = scope->accumulator.type != VALUE_UNDEFINED;
  return follow_from(context, path, 0, reduces ? reduction_of(context, scope) : scope->data);
}

Value path_follow(Context *context, const Path *path, const Scope *scope) {
  bool reduces = scope->accumulator.type != VALUE_UNDEFINED;
  if (UNLIKELY(path->level > 0 || path->preferred || (reduces && path->start == START_OTHER))) {
    return follow_outward(context, path, scope);
  }
  bool accumulates = reduces && path->start == START_ACCUMULATOR;
  return follow_from(context, path, reduces, accumulates ? scope->accumulator : scope->data);
}

// The suggestion comes from the last value that the path reaches.
static _Noreturn COLD void fail_missing(Context *context, const Node *node, const Path *path,
                                        const Scope *scope) {
  Path start = {.level = path->level, .dialect = path->dialect};
  Value reached = follow_outward(context, &start, scope);
  Suggestion suggestion = {.wanted = TEXT("")};
  for (size_t i = 0; i < path->count; i++) {
    Path step = {&path->steps[i], 1, .dialect = path->dialect};
    Value next = follow_from(context, &step, 0, reached);
    suggestion.wanted = path->steps[i].key;
    if (next.type == VALUE_UNDEFINED) break;
    reached = next;
  }
  for (size_t i = 0; reached.type == VALUE_OBJECT && i < reached.as.object->count; i++) {
    spend(context, suggestion_offer(&suggestion, reached.as.object->members[i].key));
  }
  context->place = &node->place;
  fail(context, CODE_MISSING_DATA, "the data has no %s%s", QUOTED(path_name(context, path)),
       suggestion_hint(&suggestion));
}

Value path_absent(Context *context, const Node *node, const Path *path, const Scope *scope) {
  if (node->options->missing == MISSING_ERROR && !node->may_be_absent) {
    fail_missing(context, node, path, scope);
  }
  return value_null();
}
