// Sets of values, as closed spans on one line. On that line null comes first, then the numbers,
// then the strings in JavaScript's order.
//
// A number on the line is a double. Rounding keeps order, so a span with rounded ends holds the
// rounding of every integer and decimal that the exact span holds, and only a few more.
#ifndef RULEMATH_MATCH_SPANS_H
#define RULEMATH_MATCH_SPANS_H

#include "json/value.h"

// Sorts after every character, so the strings that start with P lie from P to P AFTER_ALL_TEXT.
#define AFTER_ALL_TEXT "\xEF\xFF"

// Both ends have the same type.
typedef struct {
  Value low, high;
} Span;

typedef struct {
  Span *items;
  size_t count, capacity;
} Spans;

// `real` is not NaN. Adding zero takes the sign off a negative zero.
static inline Value point_at(double real) { return value_number(number_double(real + 0.0)); }
static inline double real_at(Value point) { return point.as.number.real; }

// Negative, zero or positive.
static inline int point_compare(Value left, Value right) {
  if (left.type != right.type) return left.type - right.type;
  if (left.type == VALUE_STRING) return text_compare(string_of(left), string_of(right));
  return left.type == VALUE_NULL ? 0 : compare_doubles(real_at(left), real_at(right));
}

static inline bool span_is_point(Span span) { return point_compare(span.low, span.high) == 0; }

// Orders by the low end, then by the high one.
int span_compare(Span left, Span right);

// The strings that start with `prefix`.
Span span_of_prefix(Context *context, Text prefix);

void spans_add(Context *context, Spans *spans, Span span);

// Sorts the spans, and joins those that overlap.
void spans_tidy(Context *context, Spans *spans);

// Takes and gives tidy spans.
Spans spans_intersect(Context *context, Spans left, Spans right);

#endif
