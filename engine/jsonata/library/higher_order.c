// Functions that call a function for each item of an array or member of an object.
#include "jsonata/library/library.h"
#include "jsonata/run/call.h"
#include "jsonata/run/selection.h"
#include "json/writer.h"

// The function gets the item, and as far as it has parameters for them its place and its container.
static Value call_for(const Invocation *call, Value item, Value place) {
  size_t arity = procedure_of(required_argument(call, 1))->arity;
  Value arguments[] = {item, place, argument(call, 0)};
  return call_back(call, argument(call, 1), arguments, arity < 1 ? 1 : (arity > 3 ? 3 : arity));
}

static Value call_for_item(const Invocation *call, size_t index) {
  return call_for(call, argument(call, 0).as.items[index], value_integer((int64_t)index));
}

static bool holds_for(const Invocation *call, Value item, Value place) {
  Scratch scratch = scratch_begin(call->context);
  bool holds = jsonata_is_true(call->context, call_for(call, item, place));
  scratch_end(call->context, &scratch);
  return holds;
}

static Value run_map(const Invocation *call) {
  List results = {0};
  for (size_t i = 0; i < argument(call, 0).length; i++) {
    Scratch scratch = scratch_begin(call->context);
    Value result = call_for_item(call, i);
    if (holds_no_memory(result)) scratch_end(call->context, &scratch);
    if (result.type != VALUE_UNDEFINED) list_add(call->context, &results, result);
  }
  return sequence_finish(call->context, &results);
}

// The items that the function may be true for. Without `positions`, all of them.
static Matches candidates(const Invocation *call) {
  Value array = argument(call, 0);
  bool is_worthwhile = array.length >= FEWEST_TO_SEARCH && has_argument(call, 1);
  const Closure *closure = is_worthwhile ? closure_of(argument(call, 1)) : NULL;
  Matches matches;
  if (closure && closure->lambda->prepared) {
    const Place *place = call->context->place;
    // It stands for the first call, and so counts as one.
    enter_call(call->context, call->scope->session);
    bool is_searched = selection_find(
        closure->lambda->prepared, array, closure->input,
        &(Scope){call->context, call->scope->session, closure->scope, NULL}, &matches);
    call->scope->session->depth--;
    call->context->place = place;
    if (is_searched) return matches;
  }
  return (Matches){.count = array.length};
}

// The candidate, if the function is true for it. Otherwise NULL.
static const Value *passing(const Invocation *call, Matches matches, size_t number) {
  size_t index = matches.positions ? matches.positions[number] : number;
  const Value *item = &argument(call, 0).as.items[index];
  return !has_argument(call, 1) || holds_for(call, *item, value_integer((int64_t)index)) ? item
                                                                                         : NULL;
}

static Value run_filter(const Invocation *call) {
  Matches matches = candidates(call);
  List kept = {0};
  for (size_t i = 0; i < matches.count; i++) {
    const Value *item = passing(call, matches, i);
    if (item) list_add(call->context, &kept, *item);
  }
  return sequence_finish(call->context, &kept);
}

static Value run_single(const Invocation *call) {
  Context *context = call->context;
  Value array = argument(call, 0);
  const Value *found = NULL;
  Matches matches = candidates(call);
  for (size_t i = 0; i < matches.count; i++) {
    const Value *item = passing(call, matches, i);
    if (!item) continue;
    if (found) {
      fail(context, "D3138", "$single found more than one item: %s and %s", SHOWN(context, *found),
           SHOWN(context, *item));
    }
    found = item;
  }
  if (!found) fail(context, "D3139", "$single found no item in %s", SHOWN(context, array));
  return *found;
}

static Value run_reduce(const Invocation *call) {
  Value array = argument(call, 0);
  size_t arity = procedure_of(argument(call, 1))->arity;
  if (arity < 2) {
    fail(call->context, "D3050", "$reduce needs a function of two parameters or more, not of %zu",
         arity);
  }
  Value result = argument(call, 2);
  size_t next = 0;
  if (result.type == VALUE_UNDEFINED && array.length > 0) result = array.as.items[next++];
  const Closure *closure = closure_of(argument(call, 1));
  bool accumulates = closure && closure->lambda->accumulates;
  Session *session = call->scope->session;
  Object *outer_accumulator = session->accumulator;
  session->accumulator = NULL;
  for (; next < array.length; next++) {
    Value arguments[] = {result, array.as.items[next], value_integer((int64_t)next), array};
    Scratch scratch = scratch_begin(call->context);
    result = call_back(call, argument(call, 1), arguments, arity < 4 ? arity : 4);
    if (holds_no_memory(result)) scratch_end(call->context, &scratch);
    // Such a function gives what it was given, or else an object that its $merge has made.
    bool is_new = arguments[0].type != VALUE_OBJECT || arguments[0].as.object != result.as.object;
    if (accumulates && is_new) {
      session->accumulator = result.type == VALUE_OBJECT ? result.as.object : NULL;
    }
  }
  session->accumulator = outer_accumulator;
  return result;
}

static Value run_each(const Invocation *call) {
  const Object *object =
      has_argument(call, 0) ? argument(call, 0).as.object : object_new(call->context, 0);
  const Member *members = object_javascript_order(call->context, object);
  List results = {0};
  for (size_t i = 0; i < object->count; i++) {
    Value result = call_for(call, members[i].value, value_string(members[i].key));
    if (result.type != VALUE_UNDEFINED) list_add(call->context, &results, result);
  }
  return sequence_finish(call->context, &results);
}

static Value run_sift(const Invocation *call) {
  const Object *object = argument(call, 0).as.object;
  const Member *members = object_javascript_order(call->context, object);
  Object *kept = object_new(call->context, 0);
  for (size_t i = 0; i < object->count; i++) {
    if (!holds_for(call, members[i].value, value_string(members[i].key))) continue;
    object_put(call->context, kept, members[i].key, members[i].value);
  }
  return kept->count > 0 ? value_object(kept) : value_undefined();
}

enum { ITEMS = TAKES_LIST | NEEDED };

const Procedure higher_order_functions[] = {
    BUILTIN("map", run_map, ITEMS, TAKES_FUNCTION),
    BUILTIN("filter", run_filter, ITEMS, TAKES_FUNCTION),
    BUILTIN("single", run_single, ITEMS, TAKES_FUNCTION | OPTIONAL),
    BUILTIN("reduce", run_reduce, ITEMS, TAKES_FUNCTION, TAKES_JSON | OPTIONAL),
    BUILTIN("each", run_each, TAKES_OBJECT | OR_CONTEXT, TAKES_FUNCTION),
    BUILTIN("sift", run_sift, TAKES_OBJECT | SUBJECT, TAKES_FUNCTION | OPTIONAL),
    {0},
};
