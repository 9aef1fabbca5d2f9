// The operators that evaluate a rule for each item of an array, with the item as its data.
#include "base/sort.h"
#include "jsonlogic/coerce.h"
#include "json/index.h"
#include "json/object.h"

enum { SOURCE, BODY };

// Evaluates an argument for one item. A result that holds no memory gives back all that it took.
static ALWAYS_INLINE Value visit(Context *context, const Node *node, size_t argument, Scope *inner,
                                 Value array, size_t index, bool as_truth) {
  Scratch scratch = scratch_begin(context);
  inner->data = array.as.items[index];
  inner->index = (uint32_t)index;
  spend(context, 1);
  Value value = evaluate_argument(context, node, argument, inner);
  if (as_truth) value = value_boolean(is_truthy(value));
  if (holds_no_memory(value)) scratch_end(context, &scratch);
  return value;
}

static ALWAYS_INLINE Scope scope_over(const Scope *outer, const Value *source) {
  Scope inner = scope_inside(outer);
  inner.source = source;
  return inner;
}

// A field that is missing is no items, but a null written in the rule is a mistake.
static void refuse_written_null(Context *context, const Node *node, size_t index) {
  const Node *argument = &node->arguments[index];
  if (argument->run || argument->operation || argument->constant.type != VALUE_NULL) return;
  logic_fail_argument(context, node, index == SOURCE ? "an array" : "a rule", value_null());
}

// `classic` takes anything else as an empty array.
static Value as_array(Context *context, const Node *node, Value source, bool takes_null) {
  if (LIKELY(source.type == VALUE_ARRAY)) return source;
  if (!is_classic(node) && !is_sql_null(node, source)) {
    refuse_written_null(context, node, SOURCE);
    if (source.type != VALUE_NULL || !takes_null)
      logic_fail_argument(context, node, "an array", source);
  }
  return value_array(NULL, 0);
}

static Value source_array(Context *context, const Node *node, const Scope *scope, bool takes_null) {
  return as_array(context, node, evaluate_argument(context, node, SOURCE, scope), takes_null);
}

typedef struct {
  Context *context;
  const Value *keys;
  int direction;
} Sorting;

// Null, booleans, numbers, strings, arrays, objects. NaN and the last two are not ordered further.
static int compare_keys(Context *context, Value left, Value right) {
  if (left.type != right.type) return left.type - right.type;
  if (left.type == VALUE_BOOLEAN) return (int)left.as.boolean - (int)right.as.boolean;
  if (left.type == VALUE_NUMBER) {
    Order order = number_compare(number_of(left), number_of(right));
    return order == ORDER_NONE ? 0 : order;
  }
  if (left.type != VALUE_STRING) return 0;
  if (is_time(left) || is_time(right)) {
    Order order = time_order(context, NULL, left, right);
    if (order != ORDER_NONE) return order;
  }
  spend_bytes(context, left.length < right.length ? left.length : right.length);
  return text_compare(string_of(left), string_of(right));
}

static bool is_out_of_order(void *items, size_t left, size_t right) {
  const Sorting *sorting = items;
  int order = compare_keys(sorting->context, sorting->keys[left], sorting->keys[right]);
  return sorting->direction > 0 ? order > 0 : order < 0;
}

static const uint32_t *order_of(Context *context, const Value *keys, size_t count, int direction) {
  return sort_order(context, count, is_out_of_order, &(Sorting){context, keys, direction});
}

// Members are visited in the order of their keys, so the result does not follow how they are
// written.
static NEVER_INLINE Value map_object(Context *context, const Node *node, Scope *inner,
                                     const Object *object) {
  Value *results = NEW_ARRAY(context, Value, object->count);
  for (size_t i = 0; i < object->count; i++) results[i] = value_string(object->members[i].key);
  const uint32_t *order = order_of(context, results, object->count, 1);
  for (size_t i = 0; i < object->count; i++) results[i] = object->members[order[i]].value;
  Value array = value_array(results, object->count);
  for (size_t i = 0; i < object->count; i++) {
    inner->key = &object->members[order[i]].key;
    results[i] = visit(context, node, BODY, inner, array, i, false);
  }
  return array;
}

static Value run_map(Context *context, const Node *node, const Scope *scope) {
  Value source = evaluate_argument(context, node, SOURCE, scope);
  Scope inner = scope_over(scope, &source);
  bool is_one_item = false;
  if (!is_classic(node)) {
    refuse_written_null(context, node, BODY);
    if (source.type == VALUE_OBJECT) return map_object(context, node, &inner, source.as.object);
    is_one_item = source.type != VALUE_ARRAY && source.type != VALUE_NULL;
  }
  Value array = is_one_item ? value_array(&source, 1) : as_array(context, node, source, true);
  List results = {0};
  list_reserve(context, &results, array.length);
  for (; results.count < array.length; results.count++) {
    results.items[results.count] = visit(context, node, BODY, &inner, array, results.count, false);
  }
  return list_finish(context, &results);
}

static Value run_filter(Context *context, const Node *node, const Scope *scope) {
  Value array = source_array(context, node, scope, true);
  Scope inner = scope_over(scope, &array);
  List kept = {0};
  if (!is_classic(node)) refuse_written_null(context, node, BODY);
  for (size_t i = 0; i < array.length; i++) {
    if (visit(context, node, BODY, &inner, array, i, true).as.boolean) {
      list_add(context, &kept, array.as.items[i]);
    }
  }
  return list_finish(context, &kept);
}

// With no initial value, `standard` starts from the first item and `classic` from null.
static Value run_reduce(Context *context, const Node *node, const Scope *scope) {
  Value array = source_array(context, node, scope, true);
  Scope inner = scope_over(scope, &array);
  size_t first = node->count < 3 && !is_classic(node) && array.length > 0;
  inner.accumulator = first ? array.as.items[0] : evaluate_argument(context, node, 2, scope);
  Object *reduction;
  inner.reduction = &reduction;
  for (size_t i = first; i < array.length; i++) {
    reduction = NULL;
    inner.accumulator = visit(context, node, BODY, &inner, array, i, false);
  }
  return inner.accumulator;
}

static bool any_item_is(Context *context, const Node *node, const Scope *scope, Value array,
                        bool truth) {
  Scope inner = scope_over(scope, &array);
  for (size_t i = 0; i < array.length; i++) {
    if (visit(context, node, BODY, &inner, array, i, true).as.boolean == truth) return true;
  }
  return false;
}

static Value run_all(Context *context, const Node *node, const Scope *scope) {
  Value array = source_array(context, node, scope, false);
  return value_boolean(array.length > 0 && !any_item_is(context, node, scope, array, false));
}

static Value run_some(Context *context, const Node *node, const Scope *scope) {
  Value array = source_array(context, node, scope, false);
  return value_boolean(any_item_is(context, node, scope, array, true));
}

static Value run_none(Context *context, const Node *node, const Scope *scope) {
  return value_boolean(!run_some(context, node, scope).as.boolean);
}

// What the rule in `argument` gives for each item, or without one the items themselves.
static Value keys_of(Context *context, const Node *node, size_t argument, const Scope *scope,
                     Value array) {
  if (argument >= node->count) return array;
  Scope inner = scope_over(scope, &array);
  Value *keys = NEW_ARRAY(context, Value, array.length);
  for (size_t i = 0; i < array.length; i++)
    keys[i] = visit(context, node, argument, &inner, array, i, false);
  return value_array(keys, array.length);
}

// The arguments are the array, whether to ascend, and a rule for each item's key.
static Value run_sort(Context *context, const Node *node, const Scope *scope) {
  Value array = evaluate(context, &node->arguments[SOURCE], scope);
  if (is_sql_null(node, array)) return list_finish(context, &(List){0});
  refuse_written_null(context, node, SOURCE);
  if (array.type == VALUE_NULL) return array;
  if (array.type != VALUE_ARRAY) logic_fail_argument(context, node, "an array", array);
  Value ascends = evaluate_argument(context, node, 1, scope);
  Value keys = keys_of(context, node, 2, scope, array);
  int direction = ascends.type == VALUE_BOOLEAN && !ascends.as.boolean ? -1 : 1;
  const uint32_t *order = order_of(context, keys.as.items, array.length, direction);
  Value *items = NEW_ARRAY(context, Value, array.length);
  for (size_t i = 0; i < array.length; i++) items[i] = array.as.items[order[i]];
  return value_array(items, array.length);
}

static Value group_from(Context *context, const ValueIndex *index, uint32_t first, Value array,
                        Value key) {
  List items = {0};
  for (uint32_t at = first; at != NO_POSITION; at = value_index_next(index, at)) {
    list_add(context, &items, array.as.items[at]);
  }
  return object_of_two(context, TEXT("key"), key, TEXT("items"), list_finish(context, &items));
}

// A result for each key, in the order in which they first come: its group, or its first item.
static Value for_each_key(Context *context, const Node *node, const Scope *scope, bool groups) {
  Value array = source_array(context, node, scope, true);
  Value keys = keys_of(context, node, BODY, scope, array);
  const ValueIndex *index = value_index_new(context, keys);
  List results = {0};
  for (uint32_t i = 0; i < array.length; i++) {
    Value key = keys.as.items[i];
    if (value_index_first(context, index, key) < i) continue;
    list_add(context, &results,
             groups ? group_from(context, index, i, array, key) : array.as.items[i]);
  }
  return list_finish(context, &results);
}

static Value run_group(Context *context, const Node *node, const Scope *scope) {
  return for_each_key(context, node, scope, true);
}

static Value run_distinct(Context *context, const Node *node, const Scope *scope) {
  return for_each_key(context, node, scope, false);
}

const Operator logic_iteration_operators[] = {
    {"map", 2, 2, ORIGINAL | NEEDS_LIST, .run = run_map, .uses = USES_MAP},
    {"filter", 2, 2, ORIGINAL | NEEDS_LIST, .run = run_filter, .uses = USES_FILTER},
    {"reduce", 2, 3, ORIGINAL | NEEDS_LIST, .run = run_reduce, .uses = USES_REDUCE},
    {"all", 2, 2, ORIGINAL | NEEDS_LIST, .run = run_all, .uses = USES_TEST},
    {"every", 2, 2, NEEDS_LIST, .run = run_all, .uses = USES_TEST},
    {"some", 2, 2, ORIGINAL | NEEDS_LIST, .run = run_some, .uses = USES_TEST},
    {"none", 2, 2, ORIGINAL | NEEDS_LIST, .run = run_none, .uses = USES_TEST},
    {"sort", 1, 3, 0, .run = run_sort, .uses = USES_SORT},
    {"group_by", 2, 2, NEEDS_LIST, .run = run_group, .uses = USES_GROUP},
    {"distinct", 1, 2, 0, .run = run_distinct, .uses = USES_GROUP},
    {0},
};
