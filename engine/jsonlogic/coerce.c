#include "jsonlogic/coerce.h"

#include "base/buffer.h"
#include "jsonlogic/units.h"
#include "number/parse.h"
#include "number/print.h"
#include "json/writer.h"

static void add_items(Buffer *buffer, Value array) {
  Context *context = buffer->context;
  check_stack(context);
  spend(context, 1 + (size_t)array.length);
  for (size_t i = 0; i < array.length; i++) {
    Value item = array.as.items[i];
    if (i > 0) buffer_add_byte(buffer, ',');
    if (item.type == VALUE_ARRAY) {
      add_items(buffer, item);
    } else {
      Text text = logic_text(context, item);
      spend_bytes(context, text.length);
      buffer_add(buffer, text);
    }
  }
}

Text logic_string(Context *context, Value value) {
  Buffer buffer = {.context = context};
  switch (value.type) {
  case VALUE_STRING: return string_of(value);
  case VALUE_NUMBER: return number_to_text(context, number_of(value));
  case VALUE_BOOLEAN: return value.as.boolean ? TEXT("true") : TEXT("false");
  case VALUE_OBJECT: return TEXT("[object Object]");
  case VALUE_ARRAY: add_items(&buffer, value); return buffer_finish(&buffer);
  default: return text_of(value_type_name(value));
  }
}

Text logic_text(Context *context, Value value) {
  return value.type == VALUE_NULL ? TEXT("") : logic_string(context, value);
}

Value logic_concatenate(Context *context, const Value *values, size_t count) {
  Value joined = value_string(TEXT(""));
  for (size_t i = 0; i < count; i++) {
    Value next = values[i];
    if (next.type != VALUE_STRING) next = value_string(logic_text(context, next));
    joined = units_join(context, joined, next);
  }
  return joined;
}

Number logic_number(Context *context, const Node *node, Value value) {
  switch (value.type) {
  case VALUE_NUMBER: return number_of(value);
  case VALUE_NULL: return number_integer(0);
  case VALUE_BOOLEAN: return number_integer((int64_t)value.as.boolean);
  case VALUE_STRING: return number_coerce(context, string_of(value));
  case VALUE_ARRAY:
    if (is_classic(node)) return number_coerce(context, logic_string(context, value));
    return number_double(NAN);
  default: return number_double(NAN);
  }
}

Number logic_convert_operand(Operands *operands, const Value *value) {
  if (!is_unknown(operands->node, *value)) {
    return logic_number(operands->context, operands->node, *value);
  }
  operands->not_numeric = value;
  return number_double(NAN);
}

static bool is_written_with_null(Context *context, const Node *node) {
  spend(context, node->count);
  for (size_t i = 0; i < node->count; i++) {
    const Node *argument = &node->arguments[i];
    if (!argument->run && !argument->operation && argument->constant.type == VALUE_NULL)
      return true;
  }
  return false;
}

// A missing date equals no other, but a rule may ask whether it is null.
Order logic_order_apart(Context *context, const Node *node, Value left, Value right,
                        Question question) {
  if (question == ASKS_ORDER || left.type > VALUE_NULL || right.type > VALUE_NULL) {
    return time_order(context, question == ASKS_SAME ? NULL : node, left, right);
  }
  bool has_date = is_time(left) || is_time(right);
  return !has_date || is_written_with_null(context, node) ? ORDER_EQUAL : ORDER_NONE;
}

bool logic_same(Context *context, const Node *node, Value left, Value right) {
  if (UNLIKELY(is_time(left) || is_time(right))) {
    return logic_order_apart(context, node, left, right, ASKS_SAME) == ORDER_EQUAL;
  }
  if (left.type != right.type) return false;
  if (!is_container(left) || !is_classic(node)) return value_equal(context, left, right);
  if (left.type == VALUE_OBJECT) return left.as.object == right.as.object;
  return left.as.items == right.as.items && left.length == right.length &&
         left.flags == right.flags;
}

void logic_fail_not_numeric(Context *context, const Node *node, Value value) {
  context->place = &node->place;
  fail(context, CODE_NAN, "\"%s\" needs a number, not %s%s", node->operation->name,
       SHOWN(context, value), time_hint(context, value));
}

Value logic_not_a_number(const Operands *operands) {
  Context *context = operands->context;
  const Node *node = operands->node;
  if (operands->not_numeric && is_unknown(node, *operands->not_numeric)) {
    return *operands->not_numeric;
  }
  NanPolicy policy = node->options->nan;
  if (policy == NAN_NULL) return value_null();
  if (policy == NAN_ZERO) return value_integer(0);
  if (!raises_for_nan(node)) return value_number(number_double(NAN));
  if (operands->not_numeric) logic_fail_not_numeric(context, node, *operands->not_numeric);
  fail(context, CODE_NAN, "\"%s\" of %s is not a number", node->operation->name,
       SHOWN(context, value_array(operands->values, operands->count)));
}
