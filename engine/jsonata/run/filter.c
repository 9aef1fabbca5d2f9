#include "jsonata/run/filter.h"

#include "jsonata/run/selection.h"
#include "jsonata/run/tuples.h"

// Rounds down, and counts a negative index from the end.
static int64_t index_in(Context *context, Value number, size_t length) {
  Number whole = number_of(number);
  if (whole.kind != NUMBER_INTEGER)
    whole = round_places(context, whole, 0, (Rounding){ROUND_FLOOR, false});
  int64_t index = number_to_index(whole);
  return index < 0 ? index + (int64_t)length : index;
}

// An item that is an array takes the place of the sequence.
static Value pick(Context *context, Value array, Value number) {
  int64_t index = index_in(context, number, array.length);
  bool is_there =
      index >= 0 && index < array.length && array.as.items[index].type != VALUE_UNDEFINED;
  if (is_there && array.as.items[index].type == VALUE_ARRAY) return array.as.items[index];
  Value picked = value_array(array.as.items + (is_there ? index : 0), is_there);
  return flagged(picked, ARRAY_SEQUENCE | (array.flags & ARRAY_OF_TUPLES));
}

static bool is_array_of_numbers(Context *context, Value value) {
  if (value.type != VALUE_ARRAY) return false;
  spend(context, value.length);
  bool all = true;
  for (size_t i = 0; i < value.length; i++) all &= is_numeric(context, value.as.items[i]);
  return all;
}

// How many times a filter's value selects the item at `index`.
static size_t times_selected(Context *context, Value verdict, size_t index, size_t length) {
  if (LIKELY(verdict.type == VALUE_BOOLEAN)) return (size_t)verdict.as.boolean;
  if (is_numeric(context, verdict)) return index_in(context, verdict, length) == (int64_t)index;
  if (!is_array_of_numbers(context, verdict)) return jsonata_is_true(context, verdict);
  size_t times = 0;
  for (size_t i = 0; i < verdict.length; i++) {
    times += index_in(context, verdict.as.items[i], length) == (int64_t)index;
  }
  return times;
}

// Whether the filter has one value for all items, as in $list[$i - 1].
static bool ignores_item(const Node *filter, int depth) {
  if (filter->suffix || depth == 0) return false;
  if (filter->kind == NODE_LITERAL || filter->kind == NODE_VARIABLE) return true;
  return filter->kind == NODE_ARITHMETIC && ignores_item(filter->left, depth - 1) &&
         ignores_item(filter->right, depth - 1);
}

// UNDEFINED if the filter must be evaluated for each item.
static NEVER_INLINE Value search_by(const Node *filter, Value array, Scope *scope) {
  const Selection *selection = filter->selection;
  Matches matches;
  if (selection->is_by_variable || (array.flags & ARRAY_OF_TUPLES) ||
      !selection_find(selection, array, array.as.items[0], scope, &matches)) {
    return value_undefined();
  }
  List kept = {NEW_ARRAY(scope->context, Value, matches.count), 0, matches.count};
  for (size_t i = 0; i < matches.count; i++) {
    Value item = array.as.items[matches.positions[i]];
    if (selection->is_whole || jsonata_holds(filter, item, scope))
      list_add(scope->context, &kept, item);
  }
  return sequence_finish(scope->context, &kept);
}

// A filter that gives one number for all items is an index. Where another filter follows, it takes
// an array out of the sequence, as a constant index does everywhere.
static Value test_items(const Node *filter, Value array, bool is_followed, Scope *scope) {
  Context *context = scope->context;
  size_t first = 0;
  size_t end = array.length;
  if (end > 2 && !(array.flags & ARRAY_OF_TUPLES) && ignores_item(filter, 4)) {
    Value verdict = evaluate_for_item(filter, array, 0, scope);
    if (is_numeric(context, verdict)) {
      first = count_as_size((uint64_t)index_in(context, verdict, end));
      end = first < end ? first + 1 : 0;
    }
  }
  List kept = {0};
  bool is_index = is_followed;
  int64_t index = 0;
  for (size_t i = first; i < end; i++) {
    Scratch scratch = scratch_begin(context);
    Value verdict = evaluate_for_item(filter, array, i, scope);
    context->place = &filter->place;
    size_t times = times_selected(context, verdict, i, array.length);
    if (is_index) {
      int64_t earlier = index;
      is_index = is_numeric(context, verdict);
      if (is_index) index = index_in(context, verdict, array.length);
      is_index &= i == first || index == earlier;
    }
    scratch_end(context, &scratch);
    while (times-- > 0) list_add(context, &kept, array.as.items[i]);
  }
  if (is_index && kept.count == 1 && kept.items[0].type == VALUE_ARRAY) return kept.items[0];
  return flagged(sequence_finish(context, &kept), array.flags & ARRAY_OF_TUPLES);
}

static Value apply_filter(const Node *filter, Value value, bool is_followed, Scope *scope) {
  Context *context = scope->context;
  Value array =
      is_sql_null(scope, value) ? list_finish(context, &(List){0}) : as_array(context, value);
  if (node_is_constant(filter) && filter->value.type == VALUE_NUMBER) {
    return pick(context, array, filter->value);
  }
  if (array.length >= FEWEST_TO_SEARCH && filter->selection) {
    Value found = search_by(filter, array, scope);
    if (found.type != VALUE_UNDEFINED) return found;
  }
  return test_items(filter, array, is_followed, scope);
}

static Value bind_positions(Context *context, Value tuples, Text name) {
  List numbered = {0};
  for (size_t i = 0; i < tuples.length; i++) {
    Object *tuple = tuple_copy(context, tuples.as.items[i].as.object, 1);
    object_put(context, tuple, name, value_integer((int64_t)i));
    list_add(context, &numbered, value_object(tuple));
  }
  return tuples_finish(context, &numbered);
}

Value apply_stages_from(const Nodes *stages, size_t first, Value value, Scope *scope) {
  for (size_t i = first; i < stages->count; i++) {
    const Node *stage = stages->at[i];
    spend(scope->context, 2);
    value = stage->kind == NODE_POSITION ? bind_positions(scope->context, value, stage->name)
                                         : apply_filter(stage, value, i + 1 < stages->count, scope);
  }
  return value;
}
