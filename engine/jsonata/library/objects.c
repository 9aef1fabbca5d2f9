// Functions of objects.
#include "jsonata/library/library.h"
#include "jsonata/run/fields.h"
#include "jsonata/run/transform.h"

// Puts the members of an object, or of all objects in an array, into `merged`.
static void merge_into(Context *context, Object *merged, Value value) {
  check_stack(context);
  spend(context, 1);
  for (size_t i = 0; value.type == VALUE_ARRAY && i < value.length; i++) {
    merge_into(context, merged, value.as.items[i]);
  }
  for (size_t i = 0; value.type == VALUE_OBJECT && i < value.as.object->count; i++) {
    spend(context, 2);
    object_put(context, merged, value.as.object->members[i].key, value.as.object->members[i].value);
  }
}

// See accumulator.h.
static bool extends_accumulator(const Invocation *call) {
  Value objects = argument(call, 0);
  return call->site && call->site->accumulates && objects.length > 0 &&
         objects.as.items[0].as.object == call->scope->session->accumulator;
}

static Value run_merge(const Invocation *call) {
  if (extends_accumulator(call)) {
    Value objects = argument(call, 0);
    merge_into(call->context, objects.as.items[0].as.object,
               value_array(objects.as.items + 1, objects.length - 1));
    return objects.as.items[0];
  }
  Object *merged = object_new(call->context, 4);
  merge_into(call->context, merged, argument(call, 0));
  return value_object(merged);
}

static Value run_keys(const Invocation *call) {
  Context *context = call->context;
  const Object *object =
      (argument(call, 0).type == VALUE_OBJECT ? argument(call, 0) : run_merge(call)).as.object;
  const Member *members = object_javascript_order(context, object);
  List keys = {0};
  spend(context, object->count);
  for (size_t i = 0; i < object->count; i++) list_add(context, &keys, value_string(members[i].key));
  return sequence_finish(context, &keys);
}

static Value run_lookup(const Invocation *call) {
  if (!has_argument(call, 1)) return value_undefined();
  Value holder = argument(call, 0);
  Text key = text_argument(call, 1);
  Value found = field_of(call->context, holder, key);
  bool is_absent = found.type == VALUE_UNDEFINED || (holder.type == VALUE_ARRAY && !found.length);
  if (is_absent && call->site && call->site->must_exist && !is_sql_null(call->scope, holder)) {
    fail_missing_field(call->context, holder, key, key);
  }
  return found;
}

static void spread_into(Context *context, List *parts, Value value) {
  check_stack(context);
  spend(context, 1);
  if (value.type == VALUE_ARRAY) {
    for (size_t i = 0; i < value.length; i++) spread_into(context, parts, value.as.items[i]);
  } else if (value.type != VALUE_OBJECT) {
    list_spread(context, parts, value);
  } else {
    const Member *members = object_javascript_order(context, value.as.object);
    spend(context, 2 * (size_t)value.as.object->count);
    for (size_t i = 0; i < value.as.object->count; i++) {
      Object *part = object_new(context, 1);
      object_put(context, part, members[i].key, members[i].value);
      list_add(context, parts, value_object(part));
    }
  }
}

// An array with items gives an array, however few parts they have.
static Value run_spread(const Invocation *call) {
  Value value = argument(call, 0);
  if (value.type != VALUE_ARRAY && value.type != VALUE_OBJECT) return value;
  List parts = {0};
  spread_into(call->context, &parts, value);
  Value array = list_finish(call->context, &parts);
  return value.type == VALUE_ARRAY && value.length > 0 ? array : flagged(array, ARRAY_SEQUENCE);
}

static Value run_clone(const Invocation *call) {
  return jsonata_clone(call->context, argument(call, 0));
}

const Procedure object_functions[] = {
    BUILTIN("keys", run_keys, TAKES_ANY | OR_CONTEXT),
    BUILTIN("lookup", run_lookup, TAKES_ANY | SUBJECT, TAKES_STRING),
    BUILTIN("spread", run_spread, TAKES_ANY | SUBJECT),
    BUILTIN("merge", run_merge, TAKES_LIST_OF(TAKES_OBJECT) | NEEDED),
    BUILTIN("clone", run_clone, TAKES_OBJECT | TAKES_ARRAY | SUBJECT),
    {0},
};
