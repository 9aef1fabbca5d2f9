// The operators that build an object, take one apart, or read from a value that is not the data.
#include "jsonlogic/operator.h"
#include "jsonlogic/path.h"
#include "json/object.h"

typedef Value Part(Context *context, const Member *member);

// In the order in which the members are written. Null has none.
static Value list_members(const Operands *operands, Part *part) {
  Context *context = operands->context;
  Value whole = operands->values[0];
  List parts = {0};
  if (whole.type == VALUE_NULL) return list_finish(context, &parts);
  if (whole.type != VALUE_OBJECT) logic_fail_argument(context, operands->node, "an object", whole);
  const Object *object = whole.as.object;
  spend(context, 2 * (size_t)object->count);
  list_reserve(context, &parts, object->count);
  for (size_t i = 0; i < object->count; i++) {
    list_add(context, &parts, part(context, &object->members[i]));
  }
  return list_finish(context, &parts);
}

static Value key_of(Context *context, const Member *member) {
  (void)context;
  return value_string(member->key);
}

static Value value_of(Context *context, const Member *member) {
  (void)context;
  return member->value;
}

static Value entry_of(Context *context, const Member *member) {
  return object_of_two(context, TEXT("key"), value_string(member->key), TEXT("value"),
                       member->value);
}

static Value apply_keys(Operands *operands) { return list_members(operands, key_of); }
static Value apply_values(Operands *operands) { return list_members(operands, value_of); }
static Value apply_entries(Operands *operands) { return list_members(operands, entry_of); }

// `var`, with the first operand as its data.
static Value apply_get(Operands *operands) {
  Context *context = operands->context;
  Scope scope = {.data = operands->values[0]};
  Path path = path_from_dotted(context, operands->values[1], operands->node->options->dialect);
  if (operands->count == 2) return path_read(context, operands->node, &path, &scope);
  Value value = path_follow(context, &path, &scope);
  return value.type == VALUE_UNDEFINED ? operands->values[2] : value;
}

static Value apply_each_key(Operands *operands) {
  Value object = operands->values[0];
  if (object.type != VALUE_OBJECT) {
    logic_fail_argument(operands->context, operands->node, "an object of rules", object);
  }
  return object;
}

const Operator logic_object_operators[] = {
    {"keys", 1, 1, 0, .apply = apply_keys},
    {"values", 1, 1, 0, .apply = apply_values},
    {"entries", 1, 1, 0, .apply = apply_entries},
    {"get", 2, 3, 0, .apply = apply_get},
    {"eachKey", 1, 1, TAKES_TEMPLATE, .apply = apply_each_key},
    {0},
};
