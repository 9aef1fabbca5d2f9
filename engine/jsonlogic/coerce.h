// How JSONLogic reads a value as a truth, a number or a text, and what it does when arithmetic has
// no number to give.
#ifndef RULEMATH_JSONLOGIC_COERCE_H
#define RULEMATH_JSONLOGIC_COERCE_H

#include "jsonlogic/times.h"

// False are false, null, zero, NaN, the empty string and the empty array.
static ALWAYS_INLINE bool is_truthy(Value value) {
  if (LIKELY(value.type == VALUE_BOOLEAN)) return value.as.boolean;
  if (value.type == VALUE_NUMBER) {
    return !number_is_zero(number_of(value)) && !number_is_nan(number_of(value));
  }
  return value.type == VALUE_OBJECT || value.length > 0;
}

static ALWAYS_INLINE bool is_container(Value value) {
  return value.type == VALUE_ARRAY || value.type == VALUE_OBJECT;
}

// An array itself, and any other value as an array of one.
static inline Value items_of(const Value *value) {
  return value->type == VALUE_ARRAY ? *value : value_array(value, 1);
}

// JavaScript's String(value).
Text logic_string(Context *context, Value value);

// The same, but null is empty, as it is when JavaScript joins values.
Text logic_text(Context *context, Value value);

// The texts of the values, end to end.
Value logic_concatenate(Context *context, const Value *values, size_t count);

// JavaScript's Number(value), except that in `standard` no array is a number.
Number logic_number(Context *context, const Node *node, Value value);

// `===`. In `classic` an array or object equals only itself, and in `standard` any of the same
// content.
bool logic_same(Context *context, const Node *node, Value left, Value right);

// A null that is no zero: any under `"nulls": "sql"`, and a missing date. Arithmetic gives it back.
static ALWAYS_INLINE bool is_unknown(const Node *node, Value value) {
  return is_sql_null(node, value) || (value.type == VALUE_NULL && is_time(value));
}

// Whether an operand of `sum`, `max` or `min` is an array or comes from one. They pass over unknown
// items, as SQL's aggregates do.
static inline bool holds_items(const Node *node, Value operand) {
  return operand.type == VALUE_ARRAY || !node->is_listed;
}

// Whether both dialects leave a comparison of the two to `logic_order_apart`.
static ALWAYS_INLINE bool compares_apart(const Node *node, Value left, Value right) {
  return is_time(left) || is_time(right) || is_unknown(node, left) || is_unknown(node, right);
}

typedef enum { ASKS_ORDER, ASKS_EQUAL, ASKS_SAME } Question;

Order logic_order_apart(Context *context, const Node *node, Value left, Value right,
                        Question question);

// The part of `coerce_operand` for what is not a number already.
Number logic_convert_operand(Operands *operands, const Value *value);

// An operand, or an item of one, as a number. `numeric_result` learns if it is none.
static ALWAYS_INLINE Number coerce_operand(Operands *operands, const Value *value) {
  Number number = LIKELY(value->type == VALUE_NUMBER) ? number_of(*value)
                                                      : logic_convert_operand(operands, value);
  if (UNLIKELY(number_is_nan(number)) && !operands->not_numeric) operands->not_numeric = value;
  return number;
}

static ALWAYS_INLINE Number operand_number(Operands *operands, size_t index) {
  return index < operands->count ? coerce_operand(operands, &operands->values[index])
                                 : number_double(NAN);
}

static inline bool raises_for_nan(const Node *node) {
  NanPolicy policy = node->options->nan;
  return policy == NAN_BY_DIALECT ? !is_classic(node) : policy == NAN_ERROR;
}

// What the `nan` option says, unless an operand is unknown.
COLD Value logic_not_a_number(const Operands *operands);

// Every arithmetic and math operator returns through this.
static ALWAYS_INLINE Value numeric_result(const Operands *operands, Number number) {
  if (UNLIKELY(operands->not_numeric || number_is_nan(number))) return logic_not_a_number(operands);
  return value_number(number);
}

_Noreturn COLD void logic_fail_not_numeric(Context *context, const Node *node, Value value);

#endif
