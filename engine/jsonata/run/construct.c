#include "jsonata/run/construct.h"

#include "jsonata/run/tuples.h"
#include "number/arithmetic.h"
#include "json/writer.h"

enum { LONG_ARRAY = 16 };

// A long array is joined and not copied, so that [$so_far, $item] in a loop takes linear time.
static Value build_array(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  Value array = value_array(NULL, 0);
  List pending = {0};
  for (size_t i = 0; i < node->items.count; i++) {
    const Node *item = node->items.at[i];
    Value value = jsonata_evaluate(item, input, scope);
    if (item->kind == NODE_ARRAY && value.type != VALUE_UNDEFINED) {
      list_add(context, &pending, value);
    } else if (value.type == VALUE_ARRAY && value.length >= LONG_ARRAY) {
      array = value_join(context, array, list_finish(context, &pending));
      array = value_join(context, array, value);
      pending = (List){0};
    } else {
      list_spread(context, &pending, value);
    }
  }
  return value_join(context, array, list_finish(context, &pending));
}

Value evaluate_array(const Node *node, Value input, Scope *scope) {
  Value array = node->value.type == VALUE_ARRAY ? node->value : build_array(node, input, scope);
  return node->stays_nested ? flagged(array, ARRAY_STAYS_NESTED) : array;
}

static void check_bound(Context *context, Value bound, const char *code, const char *side) {
  if (bound.type == VALUE_UNDEFINED) return;
  if (bound.type == VALUE_NUMBER && number_is_whole(number_of(bound))) return;
  fail(context, code, "a range must %s a whole number, not %s", side, SHOWN(context, bound));
}

void fail_long_range(Context *context, Value first, Value last) {
  fail(context, "D2014", "the range from %s to %s has more than %d items", SHOWN(context, first),
       SHOWN(context, last), LONGEST_RANGE);
}

Value evaluate_range(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  Value first = jsonata_evaluate(node->left, input, scope);
  Value last = jsonata_evaluate(node->right, input, scope);
  context->place = &node->place;
  if (is_sql_null(scope, first) || is_sql_null(scope, last)) return value_undefined();
  check_bound(context, first, "T2003", "start at");
  check_bound(context, last, "T2004", "end at");
  if (first.type == VALUE_UNDEFINED || last.type == VALUE_UNDEFINED) return value_undefined();
  int64_t count = number_to_index(number_subtract(context, number_of(last), number_of(first))) + 1;
  if (count <= 0) return value_undefined();
  if (count > LONGEST_RANGE) fail_long_range(context, first, last);
  spend(context, (size_t)count / 2);
  Value *items = NEW_ARRAY(context, Value, (size_t)count);
  for (int64_t i = 0; i < count; i++) {
    items[i] = value_number(number_add(context, number_of(first), number_integer(i)));
  }
  return flagged(value_array(items, (size_t)count), ARRAY_SEQUENCE);
}

// The items that gave one key.
typedef struct {
  size_t pair; // the index of the key's expression
  Value first;
  List rest;
} Group;

// Until their values are evaluated, the members of the object hold indexes into the groups.
typedef struct {
  Object *object;
  Group *groups;
  size_t count, capacity;
} Grouping;

static NEVER_INLINE void add_to_group(Context *context, Grouping *grouping, Value key, size_t pair,
                                      Value item) {
  if (key.type != VALUE_STRING) {
    fail(context, "T1003", "an object's key must be a string, not %s", SHOWN(context, key));
  }
  spend(context, 2);
  Value *slot = object_slot(context, grouping->object, string_of(key));
  if (slot->type == VALUE_UNDEFINED) {
    *slot = value_integer((int64_t)grouping->count);
    Group group = {pair, item, {0}};
    PUSH(context, grouping->groups, grouping->count, grouping->capacity, group);
    return;
  }
  Group *group = &grouping->groups[slot->as.number.integer];
  if (group->pair != pair) {
    fail(context, "D1009", "two pairs of an object give the key %s", SHOWN(context, key));
  }
  list_add(context, &group->rest, item);
}

// The group's items, or one member of each if they are tuples, joined as $append joins.
static Value gathered(Context *context, const Group *group, const Text *member) {
  List all = {0};
  Value only = value_undefined();
  size_t count = 0;
  spend(context, group->rest.count);
  for (size_t i = 0; i <= group->rest.count; i++) {
    Value item = i == 0 ? group->first : group->rest.items[i - 1];
    if (member) item = object_get(context, item.as.object, *member);
    if (item.type == VALUE_UNDEFINED) continue;
    if (++count == 2) list_spread(context, &all, only);
    if (count >= 2) list_spread(context, &all, item);
    only = item;
  }
  return count < 2 ? only : list_finish(context, &all);
}

static Value evaluate_for_group(const Node *node, const Group *group, bool has_tuples,
                                Scope *scope) {
  Context *context = scope->context;
  if (!has_tuples) return jsonata_evaluate(node, gathered(context, group, NULL), scope);
  Value tuple = value_object(tuple_copy(context, group->first.as.object, 0));
  for (size_t i = 0; i < tuple.as.object->count; i++) {
    Member *member = &tuple.as.object->members[i];
    member->value = gathered(context, group, &member->key);
  }
  return jsonata_evaluate(node, tuple_value(tuple), tuple_scope(tuple, scope));
}

// `in` tells objects apart by their address, so each evaluation of a constant one gets a new head.
// The members and their index are shared, as far as no object is among them.
static Value renewed(Context *context, const Object *constant, bool is_flat) {
  Object *object = NEW_ARRAY(context, Object, 1);
  *object = *constant;
  if (is_flat) return value_object(object);
  check_stack(context);
  spend(context, 1 + constant->count);
  for (size_t i = 0; i < constant->count; i++) {
    if (constant->members[i].value.type != VALUE_OBJECT) continue;
    if (object->members == constant->members) {
      size_t size = constant->count * sizeof(Member);
      object->members = memcpy(allocate(context, size), constant->members, size);
    }
    object->members[i].value = renewed(context, constant->members[i].value.as.object, false);
  }
  return value_object(object);
}

// With no items the pairs are evaluated once, for no input. With no tuples they are not evaluated.
Value evaluate_object(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  if (node->value.type == VALUE_OBJECT && !is_array_with(input, ARRAY_OF_TUPLES)) {
    return renewed(context, node->value.as.object, node->is_flat);
  }
  if (input.type == VALUE_ARRAY && input.length == 0 && !(input.flags & ARRAY_OF_TUPLES)) {
    input = value_undefined();
  }
  Value items = as_array(context, input);
  size_t pairs = node->items.count / 2;
  Grouping grouping = {object_new(context, pairs), NEW_ARRAY(context, Group, pairs), 0, pairs};
  for (size_t i = 0; i < items.length && pairs > 0; i++) {
    for (size_t pair = 0; pair < node->items.count; pair += 2) {
      Value key = evaluate_for_item(node->items.at[pair], items, i, scope);
      context->place = &node->items.at[pair]->place;
      if (key.type != VALUE_UNDEFINED)
        add_to_group(context, &grouping, key, pair, items.as.items[i]);
    }
  }
  // Values may bind variables or fail, so their order shows.
  const Member *members = object_javascript_order(context, grouping.object);
  bool has_gaps = false;
  for (size_t i = 0; i < grouping.count; i++) {
    size_t index = (size_t)members[i].value.as.number.integer;
    const Group *group = &grouping.groups[index];
    Value value = evaluate_for_group(node->items.at[group->pair + 1], group,
                                     items.flags & ARRAY_OF_TUPLES, scope);
    grouping.object->members[index].value = value;
    has_gaps |= value.type == VALUE_UNDEFINED;
  }
  if (has_gaps) object_compact(context, grouping.object);
  return value_object(grouping.object);
}
