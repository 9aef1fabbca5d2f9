#include "match/spans.h"

#include "base/buffer.h"
#include "base/sort.h"

int span_compare(Span left, Span right) {
  int order = point_compare(left.low, right.low);
  return order ? order : point_compare(left.high, right.high);
}

Span span_of_prefix(Context *context, Text prefix) {
  Buffer high = {.context = context};
  spend_bytes(context, prefix.length);
  buffer_add(&high, prefix);
  buffer_add(&high, TEXT(AFTER_ALL_TEXT));
  return (Span){value_string(prefix), value_string(buffer_finish(&high))};
}

static bool spans_overlap(Span left, Span right) {
  return point_compare(left.low, right.high) <= 0 && point_compare(right.low, left.high) <= 0;
}

void spans_add(Context *context, Spans *spans, Span span) {
  spend(context, 1 + span.low.length / 16);
  PUSH(context, spans->items, spans->count, spans->capacity, span);
}

static bool starts_later(void *items, size_t left, size_t right) {
  const Span *spans = items;
  return point_compare(spans[left].low, spans[right].low) > 0;
}

void spans_tidy(Context *context, Spans *spans) {
  if (spans->count < 2) return;
  const uint32_t *order = sort_order(context, spans->count, starts_later, spans->items);
  Spans tidy = {0};
  for (size_t i = 0; i < spans->count; i++) {
    Span next = spans->items[order[i]];
    Span *last = tidy.count > 0 ? &tidy.items[tidy.count - 1] : NULL;
    if (!last || point_compare(next.low, last->high) > 0) {
      spans_add(context, &tidy, next);
    } else if (point_compare(next.high, last->high) > 0) {
      last->high = next.high;
    }
  }
  *spans = tidy;
}

Spans spans_intersect(Context *context, Spans left, Spans right) {
  Spans both = {0};
  spend(context, left.count + right.count);
  for (size_t i = 0, j = 0; i < left.count && j < right.count;) {
    Span a = left.items[i];
    Span b = right.items[j];
    bool left_ends_first = point_compare(a.high, b.high) < 0;
    if (spans_overlap(a, b)) {
      Value low = point_compare(a.low, b.low) > 0 ? a.low : b.low;
      spans_add(context, &both, (Span){low, left_ends_first ? a.high : b.high});
    }
    i += left_ends_first;
    j += !left_ends_first;
  }
  return both;
}
