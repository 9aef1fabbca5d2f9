#include "jsonata/run/order.h"

#include "base/sort.h"
#include "jsonata/run/tuples.h"
#include "json/writer.h"

// A key is evaluated once, and only when a comparison gets as far as its term.
typedef struct {
  const Nodes *terms;
  Value array;
  Scope *scope;
  Value *keys;
  bool *is_known;
} Sorting;

Order order_of(Context *context, Value left, Value right) {
  if (left.type == VALUE_NUMBER) return number_compare(number_of(left), number_of(right));
  spend_bytes(context, left.length < right.length ? left.length : right.length);
  int order = text_compare(string_of(left), string_of(right));
  return (Order)((order > 0) - (order < 0));
}

Value in_order(Context *context, Value array, const uint32_t *order) {
  Value *items = NEW_ARRAY(context, Value, array.length);
  for (size_t i = 0; i < array.length; i++) items[i] = array.as.items[order[i]];
  return value_array(items, array.length);
}

static Value key_of(Sorting *sorting, size_t item, size_t term) {
  size_t at = item * sorting->terms->count + term;
  if (!sorting->is_known[at]) {
    Value key = evaluate_for_item(sorting->terms->at[term], sorting->array, item, sorting->scope);
    sorting->keys[at] = is_sql_null(sorting->scope, key) ? value_undefined() : key;
    sorting->is_known[at] = true;
  }
  return sorting->keys[at];
}

static bool is_sortable(Value key) { return key.type == VALUE_NUMBER || key.type == VALUE_STRING; }

static NEVER_INLINE _Noreturn void fail_keys(Context *context, Value left, Value right) {
  if (is_sortable(left) && is_sortable(right)) {
    fail(context, "T2007", "a sort cannot order %s against %s, which is of another type",
         SHOWN(context, left), SHOWN(context, right));
  }
  fail(context, "T2008", "a sort key must be a number or a string, not %s",
       SHOWN(context, is_sortable(left) ? right : left));
}

// An item without a key goes last, in either direction.
static bool is_out_of_order(void *argument, size_t first, size_t second) {
  Sorting *sorting = argument;
  Context *context = sorting->scope->context;
  for (size_t term = 0; term < sorting->terms->count; term++) {
    const Node *node = sorting->terms->at[term];
    Value left = key_of(sorting, first, term);
    Value right = key_of(sorting, second, term);
    spend(context, 1);
    if (left.type == VALUE_UNDEFINED && right.type == VALUE_UNDEFINED) continue;
    if (left.type == VALUE_UNDEFINED || right.type == VALUE_UNDEFINED) return !left.type;
    context->place = &node->place;
    if (left.type != right.type || !is_sortable(left)) fail_keys(context, left, right);
    Order order = order_of(context, left, right);
    if (order != ORDER_EQUAL) return (order != ORDER_LESS) != node->is_descending;
  }
  return false;
}

Value order_by(const Node *sort, Value array, Scope *scope) {
  Context *context = scope->context;
  if (array.length < 2) return array;
  size_t count = size_product(array.length, sort->items.count);
  Sorting sorting = {&sort->items, array, scope, NEW_ARRAY(context, Value, count),
                     NEW_ARRAY(context, bool, count)};
  spend_bytes(context, count);
  memset(sorting.is_known, 0, count);
  Value sorted =
      in_order(context, array, sort_order(context, array.length, is_out_of_order, &sorting));
  return array.flags & ARRAY_OF_TUPLES ? flagged(sorted, ARRAY_SEQUENCE | ARRAY_OF_TUPLES) : sorted;
}
