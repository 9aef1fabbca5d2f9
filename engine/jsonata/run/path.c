#include "jsonata/run/path.h"

#include "jsonata/run/construct.h"
#include "jsonata/run/filter.h"
#include "jsonata/run/order.h"
#include "jsonata/run/selection.h"
#include "jsonata/run/tuples.h"

static bool flattens(Value value) {
  return value.type == VALUE_ARRAY && !(value.flags & ARRAY_STAYS_NESTED);
}

// Whether a later step or a group goes through the step's matches.
static bool is_iterated(const Node *path, const Node *step) {
  return step != nodes_last(&path->items) || suffix_of(path)->group;
}

static ALWAYS_INLINE Value match_of(const Node *path, const Node *step, Value item, Scope *scope) {
  Value match = jsonata_evaluate(step, item, scope);
  if (step->suffix) match = apply_stages(&step->suffix->stages, match, scope);
  return is_sql_null(scope, match) && is_iterated(path, step) ? value_undefined() : match;
}

static ALWAYS_INLINE void add_match(Context *context, List *found, Value match) {
  if (flattens(match)) {
    list_add_all(context, found, match);
  } else if (match.type != VALUE_UNDEFINED) {
    list_add(context, found, match);
  }
}

// A single match is flattened without a copy. At the end of a path, an array stays what it is.
static Value single_match(Context *context, Value match, bool is_last) {
  if (match.type == VALUE_ARRAY && is_last && !(match.flags & ARRAY_SEQUENCE)) return match;
  if (!flattens(match)) match = array_of_one(context, match);
  match.flags = ARRAY_SEQUENCE;
  return match;
}

static Value take_step(const Node *path, const Node *step, Value items, Scope *scope) {
  Context *context = scope->context;
  if (step->kind == NODE_SORT) {
    return apply_stages(&suffix_of(step)->stages, order_by(step, items, scope), scope);
  }
  size_t next = 0;
  Value first = value_undefined();
  while (next < items.length && !first.type)
    first = match_of(path, step, items.as.items[next++], scope);
  List found = {0};
  bool is_single = first.type != VALUE_UNDEFINED;
  while (next < items.length) {
    Value match = match_of(path, step, items.as.items[next++], scope);
    if (match.type == VALUE_UNDEFINED) continue;
    if (is_single) add_match(context, &found, first);
    is_single = false;
    add_match(context, &found, match);
  }
  if (!is_single) return sequence_finish(context, &found);
  return single_match(context, first, step == nodes_last(&path->items));
}

static Value start_tuples(Context *context, Value items, Text position) {
  List tuples = {0};
  spend(context, 2 * (size_t)items.length);
  for (size_t i = 0; i < items.length; i++) {
    Object *tuple = tuple_new(context, items.as.items[i], position.bytes != NULL);
    if (position.bytes) object_put(context, tuple, position, value_integer((int64_t)i));
    list_add(context, &tuples, value_object(tuple));
  }
  return tuples_finish(context, &tuples);
}

// The tuple for item `index` of what the step found, starting from the tuple `from`.
static Object *next_tuple(Context *context, const Suffix *suffix, Value from, Value found,
                          size_t index) {
  Value item = found.as.items[index];
  size_t room =
      (size_t)(suffix->focus.length > 0) + !!suffix->position.bytes + !!suffix->parent.bytes;
  Object *tuple = tuple_copy(context, from.as.object, room);
  if (found.flags & ARRAY_OF_TUPLES) {
    const Object *inner = item.as.object;
    spend(context, inner->count);
    for (size_t i = 0; i < inner->count; i++) {
      object_put(context, tuple, inner->members[i].key, inner->members[i].value);
    }
    return tuple;
  }
  object_put(context, tuple, suffix->focus.length ? suffix->focus : TEXT("@"), item);
  if (suffix->position.bytes) {
    object_put(context, tuple, suffix->position, value_integer((int64_t)index));
  }
  if (suffix->parent.bytes) object_put(context, tuple, suffix->parent, tuple_value(from));
  return tuple;
}

// What the step finds from one tuple, as an array; or UNDEFINED.
static Value found_from(const Node *path, const Node *step, Value tuples, size_t index,
                        Scope *scope) {
  Value found = evaluate_for_item(step, tuples, index, scope);
  const Suffix *suffix = suffix_of(step);
  if (is_sql_null(scope, found) && (is_iterated(path, step) || suffix->stages.count > 0 ||
                                    suffix->focus.bytes || suffix->position.bytes)) {
    return value_undefined();
  }
  return found.type == VALUE_UNDEFINED ? found : as_array(scope->context, found);
}

// Adds the tuples that pass the step's first filter, of those that `found` would make.
static void add_joined(List *joined, const Suffix *suffix, Value from, Value found, Scope *scope) {
  Context *context = scope->context;
  const Node *filter = suffix->stages.at[0];
  Matches matches;
  Scope passing = {context, scope->session, scope, from.as.object};
  bool is_searched =
      found.length >= FEWEST_TO_SEARCH && !(found.flags & ARRAY_OF_TUPLES) &&
      selection_find(filter->selection, found, tuple_value(from), &passing, &matches);
  for (size_t i = 0; i < (is_searched ? matches.count : found.length); i++) {
    Scratch scratch = scratch_begin(context);
    size_t index = is_searched ? matches.positions[i] : i;
    Value tuple = value_object(next_tuple(context, suffix, from, found, index));
    if ((is_searched && filter->selection->is_whole) ||
        jsonata_holds(filter, tuple_value(tuple), tuple_scope(tuple, scope))) {
      list_add(context, joined, tuple);
    } else {
      scratch_end(context, &scratch);
    }
  }
}

// A step whose first filter is a Selection makes only the tuples that pass it. As for any step, it
// is evaluated for all items before its filters are, which shows in the error that comes first.
static NEVER_INLINE Value join(const Node *path, const Node *step, Value items, Scope *scope) {
  Context *context = scope->context;
  Value *found = NEW_ARRAY(context, Value, items.length);
  for (size_t i = 0; i < items.length; i++) found[i] = found_from(path, step, items, i, scope);
  List joined = {0};
  for (size_t i = 0; i < items.length; i++) {
    add_joined(&joined, step->suffix, items.as.items[i], found[i], scope);
  }
  return apply_stages_from(&step->suffix->stages, 1, tuples_finish(context, &joined), scope);
}

static Value take_tuple_step(const Node *path, const Node *step, Value items, Scope *scope) {
  Context *context = scope->context;
  const Suffix *suffix = suffix_of(step);
  bool has_tuples = items.flags & ARRAY_OF_TUPLES;
  if (step->kind == NODE_SORT) {
    items = order_by(step, items, scope);
    if (!has_tuples) items = start_tuples(context, items, suffix->position);
    return apply_stages(&suffix->stages, items, scope);
  }
  if (!has_tuples) items = start_tuples(context, items, (Text){0});
  if (suffix->stages.count > 0 && suffix->stages.at[0]->selection)
    return join(path, step, items, scope);
  List tuples = {0};
  for (size_t i = 0; i < items.length; i++) {
    Value found = found_from(path, step, items, i, scope);
    for (size_t k = 0; k < found.length; k++) {
      list_add(context, &tuples,
               value_object(next_tuple(context, suffix, items.as.items[i], found, k)));
    }
  }
  return apply_stages(&suffix->stages, tuples_finish(context, &tuples), scope);
}

static Value values_of(Context *context, Value tuples) {
  List values = {0};
  for (size_t i = 0; i < tuples.length; i++)
    list_add(context, &values, tuple_value(tuples.as.items[i]));
  return sequence_finish(context, &values);
}

static bool is_bare(const Node *step, NodeKind kind) {
  return step->kind == kind && !step->suffix && !step->makes_tuples;
}

// The step from which on nothing sees the tuples that it would make, as with $c.name at the end of
// a join. Without one, the number of steps.
static size_t first_without_tuples(Context *context, const Node *path) {
  size_t first = path->items.count;
  if (path->makes_tuples || suffix_of(path)->group) return first;
  while (first > 0 && is_bare(path->items.at[first - 1], NODE_NAME)) first--;
  spend(context, path->items.count - first);
  return first - (first > 0 && is_bare(path->items.at[first - 1], NODE_VARIABLE));
}

// Takes the steps from `next` on as for tuples, but keeps only their values.
static Value leave_tuples(const Node *path, size_t next, Value items, Scope *scope) {
  for (; next < path->items.count; next++) {
    List values = {0};
    for (size_t i = 0; i < items.length; i++) {
      Value found = found_from(path, path->items.at[next], items, i, scope);
      if (found.type != VALUE_UNDEFINED) list_add_all(scope->context, &values, found);
    }
    items = sequence_finish(scope->context, &values);
  }
  return items;
}

static Value kept_as_array(Context *context, Value items) {
  if (items.type != VALUE_ARRAY) return items;
  if ((items.flags & ARRAY_STAYS_NESTED) && !(items.flags & ARRAY_SEQUENCE)) {
    items = flagged(array_of_one(context, items), ARRAY_SEQUENCE);
  }
  return flagged(items, ARRAY_KEEPS_SINGLETON);
}

static Value finish_path(const Node *path, Value items, Scope *scope) {
  const Node *group = suffix_of(path)->group;
  if (!group && is_array_with(items, ARRAY_OF_TUPLES) && !path->makes_tuples) {
    items = values_of(scope->context, items);
  }
  if (path->keeps_singleton) items = kept_as_array(scope->context, items);
  return group ? evaluate_object(group, items, scope) : items;
}

// Goes on from step `next`, whose inputs are the items. An array constructor that starts a path is
// evaluated once for all of them, and as in the reference its @ and # bind nothing.
static NEVER_INLINE Value follow_steps(const Node *path, size_t next, Value items, Scope *scope) {
  size_t count = path->items.count;
  size_t tail = 0; // found at the first step with tuples
  for (; next < count; next++) {
    const Node *step = path->items.at[next];
    if (next == 0 && step->stays_nested) {
      Value array = jsonata_evaluate(step, items, scope);
      if (array.type == VALUE_UNDEFINED) return finish_path(path, array, scope);
      if (!suffix_of(step)->focus.bytes) items = as_array(scope->context, array);
      if (step->makes_tuples) items = start_tuples(scope->context, items, (Text){0});
    } else if (step->makes_tuples || (items.flags & ARRAY_OF_TUPLES)) {
      if (!tail) tail = first_without_tuples(scope->context, path);
      if (next >= tail) return finish_path(path, leave_tuples(path, next, items, scope), scope);
      items = take_tuple_step(path, step, items, scope);
      continue;
    } else {
      items = take_step(path, step, items, scope);
    }
    if (items.length == 0) break;
  }
  return finish_path(path, items, scope);
}

Value evaluate_path(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  size_t next = 0;
  // Bare names that lead from object to object need no sequences.
  while (node->is_plain && input.type == VALUE_OBJECT) {
    spend(context, 1);
    input = object_get(context, input.as.object, node->items.at[next++]->name);
    if (next == node->items.count || input.type == VALUE_UNDEFINED) return input;
  }
  NodeKind first = node->items.at[0]->kind;
  bool is_one_item =
      next > 0 ? !flattens(input)
               : input.type != VALUE_ARRAY || first == NODE_VARIABLE || first == NODE_CONTEXT;
  if (is_one_item) input = flagged(array_of_one(context, input), ARRAY_SEQUENCE);
  return follow_steps(node, next, input, scope);
}
