// Dates and durations as values of a rule.
//
// Each is its own text with a mark in the Value's flags, so every operator that knows nothing of
// times sees a string, and so does the result. Only the date operators give the mark, which is why
// two plain strings still compare as strings. What they give for an absent date is a null with a
// mark: it stays unknown through arithmetic and is in no order, where a plain null counts as zero.
#ifndef RULEMATH_JSONLOGIC_TIMES_H
#define RULEMATH_JSONLOGIC_TIMES_H

#include "jsonlogic/operator.h"

// Also the marks, and bits in a set of kinds.
typedef enum { TIME_NONE, TIME_DATE = 1, TIME_DURATION = 2, TIME_MISSING = 4 } TimeKind;
enum { ANY_TIME = TIME_DATE | TIME_DURATION };

typedef struct {
  TimeKind kind;
  int zone; // in which a date was written, in minutes ahead of UTC
  int64_t milliseconds;
} Time;

static ALWAYS_INLINE bool is_time(Value value) {
  return (value.type == VALUE_STRING || value.type == VALUE_NULL) && value.flags != TIME_NONE;
}

static ALWAYS_INLINE bool is_plain_string(Value value) {
  return (uint16_t)value.head == VALUE_STRING;
}

static inline Value missing_time(void) {
  return (Value){.head = value_head(VALUE_NULL, TIME_MISSING, 0)};
}

// Raises `Overflow` for one that is out of range.
Value time_value(Context *context, Time time);

// Reads a time of one of the `kinds` from a marked value, from text, or from an object that is
// just {"datetime": text} or {"timestamp": text}. Null and blank text are missing.
Time time_read(Context *context, Value value, unsigned kinds);

// The same, but raises `Invalid Arguments` in place of giving TIME_NONE.
Time time_required(Context *context, const Node *node, Value value, unsigned kinds);

// For the end of a message about a value that is no number: advice if it spells a date, or "".
const char *time_hint(Context *context, Value value);

// Compares two {"datetime": text} or two {"timestamp": text}. Any other pair is in no order.
Order time_order_of_objects(Context *context, Value left, Value right);

// Compares two values of which one or both are times, and reads the other as the same kind. A
// missing one is in no order. So is a value that cannot be read, unless there is a `raiser` to
// raise for it.
Order time_order(Context *context, const Node *raiser, Value left, Value right);

// Arithmetic, in time_arithmetic.c. An operator turns to it once an operand has proved no number.

bool has_time_operand(const Operands *operands);

Apply time_add, time_subtract, time_sum, time_max, time_min;

// A duration times or over numbers, or over a duration. `of_numbers` is the operator itself.
Value time_multiply(Operands *operands, Apply *of_numbers);
Value time_divide(Operands *operands, Apply *of_numbers);

static ALWAYS_INLINE bool turns_to_times(const Operands *operands) {
  return UNLIKELY(operands->not_numeric != NULL) && has_time_operand(operands);
}

#endif
