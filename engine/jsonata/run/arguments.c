#include "jsonata/run/arguments.h"

#include "base/buffer.h"
#include "json/writer.h"

static bool accepts(uint32_t parameter, Value value) { return parameter >> value.type & 1; }

// "$name", or "the function". It is followed by a zero byte.
static COLD const char *title_of(const Invocation *call) {
  if (!call->procedure->name) return "the function";
  Buffer title = {.context = call->context};
  buffer_add_byte(&title, '$');
  buffer_add(&title, text_of(call->procedure->name));
  return buffer_finish(&title).bytes;
}

COLD const char *type_names(Context *context, uint32_t types) {
  Buffer names = {.context = context};
  for (unsigned type = VALUE_NULL; type <= VALUE_FUNCTION; type++) {
    if (!(types >> type & 1)) continue;
    if (names.length > 0) buffer_add(&names, TEXT(" or "));
    buffer_add(&names, text_of(value_type_name((Value){.type = (uint8_t)type})));
  }
  return buffer_finish(&names).bytes;
}

static COLD _Noreturn void fail_argument(const Invocation *call, size_t index, uint32_t types) {
  Context *context = call->context;
  Value value = argument(call, index);
  if (!(types & TAKES_ANY)) {
    fail(context, "T0410", "%s has no place for argument %zu, which is %s", title_of(call),
         index + 1, value.type == VALUE_UNDEFINED ? "without a value" : SHOWN(context, value));
  }
  if (value.type == VALUE_UNDEFINED) {
    fail(context, "T0410", "%s needs a value for argument %zu", title_of(call), index + 1);
  }
  fail(context, "T0410", "%s needs the type %s for argument %zu, not %s", title_of(call),
       type_names(context, types), index + 1, SHOWN(context, value));
}

Value required_argument(const Invocation *call, size_t index) {
  Value value = argument(call, index);
  if (value.type == VALUE_UNDEFINED) fail_argument(call, index, TAKES_ANY);
  return value;
}

int64_t floored_argument(const Invocation *call, size_t index) {
  Value value = required_argument(call, index);
  Number whole = round_places(call->context, number_of(value), 0, (Rounding){ROUND_FLOOR, false});
  int64_t integer;
  if (number_to_integer(whole, &integer)) return integer;
  fail(call->context, "T0410", "%s needs a number that fits 64 bits for argument %zu, not %s",
       title_of(call), index + 1, SHOWN(call->context, value));
}

static bool is_lenient(const Invocation *call, Value value) {
  return is_sql_null(call->scope, value) && call->procedure->name;
}

// Gives the number of nulls that are to be passed over.
static size_t check_items(const Invocation *call, size_t index, uint32_t parameter, Value array) {
  uint32_t types = parameter >> ITEM_SHIFT;
  size_t nulls = 0;
  if (!types) return 0;
  spend(call->context, array.length / 4);
  for (size_t i = 0; i < array.length; i++) {
    if (LIKELY(accepts(types, array.as.items[i]))) continue;
    nulls++;
    if (is_lenient(call, array.as.items[i])) continue;
    fail(call->context, "T0412", "%s needs items of the type %s in argument %zu, not %s",
         title_of(call), type_names(call->context, types), index + 1,
         SHOWN(call->context, array.as.items[i]));
  }
  return nulls;
}

static Value list_argument(const Invocation *call, size_t index, uint32_t parameter) {
  Value value = argument(call, index);
  List items = {0};
  if (is_lenient(call, value)) return list_finish(call->context, &items);
  Value array = as_array(call->context, value);
  if (check_items(call, index, parameter, array) == 0) return array;
  spend(call->context, array.length);
  for (size_t i = 0; i < array.length; i++) {
    if (array.as.items[i].type != VALUE_NULL) list_add(call->context, &items, array.as.items[i]);
  }
  return list_finish(call->context, &items);
}

// $assert and $error have no subject, and must not pass in silence.
static bool gives_null(const Invocation *call, Value refused, uint32_t wanted) {
  return is_lenient(call, refused) && (wanted & TAKES_JSON) &&
         (call->procedure->signature.parameters[0] & (NEEDED | OR_CONTEXT));
}

typedef struct {
  const Invocation *call;
  size_t *taken;   // how many arguments each parameter takes
  size_t furthest; // the argument at which the best attempt failed
  uint32_t wanted; // the types that would have served there
} Matching;

static void note_failure(Matching *matching, size_t next, uint32_t parameter) {
  if (next > matching->furthest) *matching = (Matching){matching->call, matching->taken, next, 0};
  if (next == matching->furthest) matching->wanted |= parameter;
}

// Each parameter takes as many arguments as leaves a match for the rest.
static bool assign(Matching *matching, size_t position, size_t next) {
  const Invocation *call = matching->call;
  const Signature *signature = &call->procedure->signature;
  check_stack(call->context);
  if (position == signature->count) {
    note_failure(matching, next, 0);
    return next == call->count;
  }
  uint32_t parameter = signature->parameters[position];
  size_t most = 0;
  while (next + most < call->count && accepts(parameter, call->arguments[next + most]) &&
         (most == 0 || (parameter & REPEATED))) {
    most++;
  }
  spend(call->context, 2 + most);
  if (most == 0) note_failure(matching, next, parameter);
  size_t least = parameter & (OPTIONAL | OR_CONTEXT) ? 0 : 1;
  for (size_t taken = most + 1; taken-- > least;) {
    matching->taken[position] = taken;
    if (assign(matching, position + 1, next + taken)) return true;
  }
  return false;
}

static Value context_argument(const Invocation *call, size_t index, uint32_t parameter) {
  if (accepts(parameter, call->input)) return call->input;
  // A container may have been built only in part.
  bool is_shown = call->input.type != VALUE_UNDEFINED && call->input.type <= VALUE_STRING;
  fail(call->context, "T0411",
       "%s takes the context value for argument %zu, and needs the type %s there, not %s",
       title_of(call), index + 1, type_names(call->context, parameter),
       is_shown ? SHOWN(call->context, call->input) : value_type_name(call->input));
}

// In $formatNumber("12", "0") the match gets further by taking "12" for the picture, but it is the
// only argument that does not suit its own position.
static COLD bool has_only_wrong_subject(const Invocation *call) {
  const Signature *signature = &call->procedure->signature;
  if (call->count == 0 || call->count > signature->count) return false;
  for (size_t i = 1; i < signature->count; i++) {
    uint32_t parameter = signature->parameters[i];
    if (i < call->count ? !accepts(parameter, call->arguments[i]) : !(parameter & OPTIONAL))
      return false;
  }
  return !accepts(signature->parameters[0], call->arguments[0]);
}

// As in the reference, an optional parameter that takes nothing still passes an argument on.
static NEVER_INLINE bool rearrange(Invocation *call) {
  Context *context = call->context;
  const Signature *signature = &call->procedure->signature;
  Matching matching = {call, NEW_ARRAY(context, size_t, signature->count), 0, 0};
  if (!assign(&matching, 0, 0)) {
    if (gives_null(call, argument(call, matching.furthest), matching.wanted)) return false;
    if (has_only_wrong_subject(call)) fail_argument(call, 0, signature->parameters[0]);
    fail_argument(call, matching.furthest, matching.wanted);
  }
  Value *fitted = NEW_ARRAY(context, Value, call->count + signature->count);
  size_t count = 0;
  size_t next = 0;
  for (size_t i = 0; i < signature->count; i++) {
    uint32_t parameter = signature->parameters[i];
    if (matching.taken[i] == 0) {
      bool is_refused = (parameter & OR_CONTEXT) && !accepts(parameter, call->input);
      if (is_refused && gives_null(call, call->input, parameter)) return false;
      fitted[count++] =
          parameter & OR_CONTEXT ? context_argument(call, next, parameter) : argument(call, next++);
    }
    for (size_t k = 0; k < matching.taken[i]; k++, next++) {
      Value value = argument(call, next);
      bool is_list = (parameter & WRAPPED) && value.type != VALUE_UNDEFINED;
      fitted[count++] = is_list ? list_argument(call, next, parameter) : value;
    }
  }
  call->arguments = fitted;
  call->count = count;
  return true;
}

// Whether each argument suits the parameter in its own position, just as it is.
static bool fits_in_place(const Invocation *call) {
  const Signature *signature = &call->procedure->signature;
  if (call->count > signature->count) return false;
  spend(call->context, signature->count / 4);
  for (size_t i = 0; i < signature->count; i++) {
    uint32_t parameter = signature->parameters[i];
    if (i >= call->count) {
      if ((parameter & (OPTIONAL | OR_CONTEXT)) != OPTIONAL) return false;
    } else if (!accepts(parameter & WRAPPED ? TAKES_ARRAY : parameter, call->arguments[i]) ||
               (parameter & REPEATED)) {
      return false;
    }
  }
  return true;
}

bool fit_arguments(Invocation *call) {
  if (!fits_in_place(call)) return rearrange(call);
  for (size_t i = 0; i < call->count; i++) {
    if (call->arguments[i].type != VALUE_ARRAY) continue;
    uint32_t parameter = call->procedure->signature.parameters[i];
    if (check_items(call, i, parameter, call->arguments[i]) > 0) return rearrange(call);
  }
  return true;
}
