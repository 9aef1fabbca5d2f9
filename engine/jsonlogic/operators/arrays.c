// The operators on whole arrays. All but `merge` also take a string.
#include "base/buffer.h"
#include "base/utf8.h"
#include "jsonlogic/coerce.h"
#include "jsonlogic/units.h"
#include "json/index.h"

// Up to this many items, copying or searching them beats anything cleverer.
enum { SHORT_ARRAY = 16 };

// A long result may share its items with an operand, and this flag tells `===` it is another array.
enum { ARRAY_MERGED = 1 };

// The longest operand stays where it is, and the others are joined to its two ends, so that a
// `reduce` that merges takes linear time.
static Value apply_merge(Operands *operands) {
  Context *context = operands->context;
  size_t longest = operands->count;
  size_t most = SHORT_ARRAY;
  for (size_t i = 0; i < operands->count; i++) {
    size_t length = items_of(&operands->values[i]).length;
    if (length > most) {
      most = length;
      longest = i;
    }
  }
  List sides[2] = {{0}, {0}};
  for (size_t i = 0; i < operands->count; i++) {
    if (i != longest) list_add_all(context, &sides[i > longest], items_of(&operands->values[i]));
  }
  Value merged = list_finish(context, &sides[0]);
  if (longest == operands->count) return merged;
  merged = value_join(context, merged, operands->values[longest]);
  merged = value_join(context, merged, list_finish(context, &sides[1]));
  merged.flags = ARRAY_MERGED;
  return merged;
}

// A long constant list is hashed, unless it holds a time, which equals text of many spellings.
static void prepare_in(Context *context, Node *node) {
  if (node->count != 2 || node->arguments[1].run) return;
  Value list = node->arguments[1].constant;
  if (list.type != VALUE_ARRAY || list.length <= SHORT_ARRAY) return;
  spend(context, list.length);
  for (size_t i = 0; i < list.length; i++) {
    if (is_time(list.as.items[i])) return;
  }
  node->prepared = value_index_new(context, list);
}

static bool has_item(Context *context, const Node *node, Value array, Value wanted) {
  bool is_plain = !is_time(wanted);
  if (node->prepared && is_plain && !(is_container(wanted) && is_classic(node))) {
    return value_index_first(context, node->prepared, wanted) != NO_POSITION;
  }
  for (size_t i = 0; i < array.length; i++) {
    Value item = array.as.items[i];
    spend(context, 1);
    if (is_plain_string(item) && item.length != wanted.length && is_plain) continue;
    if (logic_same(context, node, item, wanted)) return true;
  }
  return false;
}

static bool has_text(Context *context, const Node *node, Text text, Value wanted) {
  if (is_sql_null(node, wanted)) return false;
  if (is_classic(node) ? text.length == 0 : wanted.type == VALUE_NULL || is_container(wanted)) {
    return false;
  }
  Text part = logic_string(context, wanted);
  size_t at = text_find(text, part, 0);
  spend(context, (at == TEXT_NOT_FOUND ? text.length : at + part.length) / 4);
  return at != TEXT_NOT_FOUND;
}

static Value apply_in(Operands *operands) {
  Context *context = operands->context;
  Value wanted = operand_at(operands, 0);
  Value whole = operand_at(operands, 1);
  if (whole.type == VALUE_ARRAY)
    return value_boolean(has_item(context, operands->node, whole, wanted));
  return value_boolean(whole.type == VALUE_STRING &&
                       has_text(context, operands->node, string_of(whole), wanted));
}

// Both dialects count code points here, as json-logic-js has neither `length` nor `slice`.
static int64_t operand_length(const Operands *operands) {
  Value value = operands->values[0];
  if (value.type == VALUE_ARRAY) return value.length;
  if (value.type != VALUE_STRING) {
    logic_fail_argument(operands->context, operands->node, "an array or a string", value);
  }
  return (int64_t)units_count(operands->context, string_of(value), DIALECT_STANDARD);
}

static Value apply_length(Operands *operands) {
  if (is_sql_null(operands->node, operands->values[0])) return value_null();
  return value_integer(operand_length(operands));
}

typedef struct {
  int64_t start, step;
  size_t count;
} Slice;

static int64_t index_at(Operands *operands, size_t index, int64_t otherwise) {
  if (operand_at(operands, index).type <= VALUE_NULL) return otherwise;
  Number number = operand_number(operands, index);
  if (operands->not_numeric) {
    logic_fail_not_numeric(operands->context, operands->node, operands->values[index]);
  }
  return number_to_index(number);
}

// A slice that runs backward may end just before the first item.
static int64_t bound_within(int64_t index, int64_t length, bool backward) {
  if (index < 0) index += length;
  if (index < 0) return -(int64_t)backward;
  return index < length ? index : length - backward;
}

static Slice slice_of(Operands *operands, int64_t length) {
  int64_t step = index_at(operands, 3, 1);
  if (step == 0) {
    logic_fail_argument(operands->context, operands->node, "a step of one or more in size",
                        operands->values[3]);
  }
  bool backward = step < 0;
  int64_t start = bound_within(index_at(operands, 1, backward ? length : 0), length, backward);
  int64_t end =
      bound_within(index_at(operands, 2, backward ? -length - 1 : length), length, backward);
  int64_t span = backward ? start - end : end - start;
  return (Slice){start, step, span > 0 ? (size_t)((span - 1) / (backward ? -step : step) + 1) : 0};
}

static Value slice_string(Context *context, Text text, size_t length, Slice slice) {
  if (slice.step == 1) {
    size_t start = (size_t)slice.start;
    return value_string(units_slice(context, text, start, start + slice.count, DIALECT_STANDARD));
  }
  uint32_t *codes = NEW_ARRAY(context, uint32_t, length);
  Buffer buffer = {.context = context};
  spend(context, length);
  for (size_t i = 0, at = 0; i < length; i++) codes[i] = utf8_next(text, &at);
  for (size_t i = 0; i < slice.count; i++) {
    buffer_add_code_point(&buffer, codes[slice.start + (int64_t)i * slice.step]);
  }
  return value_string(buffer_finish(&buffer));
}

static Value apply_slice(Operands *operands) {
  Context *context = operands->context;
  Value whole = operands->values[0];
  if (whole.type == VALUE_NULL) return whole;
  int64_t length = operand_length(operands);
  Slice slice = slice_of(operands, length);
  if (whole.type == VALUE_STRING)
    return slice_string(context, string_of(whole), (size_t)length, slice);
  if (slice.step == 1) return value_array(whole.as.items + slice.start, slice.count);
  Value *items = NEW_ARRAY(context, Value, slice.count);
  spend(context, slice.count);
  for (size_t i = 0; i < slice.count; i++) {
    items[i] = whole.as.items[slice.start + (int64_t)i * slice.step];
  }
  return value_array(items, slice.count);
}

const Operator logic_array_operators[] = {
    {"merge", 0, MANY, SPREADS | ORIGINAL, .apply = apply_merge},
    {"in", 2, 2, SPREADS | ORIGINAL, .apply = apply_in, .prepare = prepare_in},
    {"length", 1, 1, 0, .apply = apply_length, .uses = USES_LENGTH},
    {"slice", 1, 4, 0, .apply = apply_slice},
    {0},
};
