#include "match/sql_test.h"

#include "base/utf8.h"
#include "match/sql_text.h"
#include "number/parse.h"
#include "number/print.h"

// More ranges than this are covered by fewer and wider ones, as SQLite would scan for about 30.
enum { MOST_RANGES = 16, MOST_UNLISTED = 4, FIRST_SURROGATE = 0xD800 };

// Far more than SQLite's reading of a number can be off, and too little to select much else.
#define RELATIVE_SLACK 1e-13
#define SMALLEST_TRUSTED 1e-300
#define LARGEST_TRUSTED 1e308

typedef struct {
  Buffer *sql;
  Subject subject;
  size_t count;
} Writer;

// Spans of one type, as single values for IN and as ranges.
typedef struct {
  Spans points, ranges;
} Sorted;

static void start(Writer *writer, const char *comparison) {
  if (writer->count++ > 0) buffer_add(writer->sql, TEXT(" OR "));
  spend_bytes(writer->sql->context, writer->subject.sql.length);
  buffer_add(writer->sql, writer->subject.sql);
  buffer_add(writer->sql, text_of(comparison));
}

static void add_real(Buffer *sql, double real) {
  NumberSpelling spelling;
  spend(sql->context, 8);
  if (fabs(real) > LARGEST_TRUSTED) {
    buffer_add(sql, real > 0 ? TEXT("9e999") : TEXT("-9e999"));
  } else {
    buffer_add(sql, number_print(number_double(real), &spelling));
  }
}

static double below(double real) {
  real = fmin(real, LARGEST_TRUSTED);
  return real - fmax(fabs(real) * RELATIVE_SLACK, SMALLEST_TRUSTED);
}

static void add_number_range(Writer *writer, Span span) {
  start(writer, " BETWEEN ");
  add_real(writer->sql, below(real_at(span.low)));
  buffer_add(writer->sql, TEXT(" AND "));
  add_real(writer->sql, -below(-real_at(span.high)));
}

// The part before the first character that some SQLite cuts the text at, or sorts otherwise.
static Text orderly_start(Text text) {
  size_t end = 0;
  for (size_t next = 0; end < text.length; end = next) {
    uint32_t code = utf8_next(text, &next);
    if (code == 0 || code >= FIRST_SURROGATE) break;
  }
  return text_slice(text, 0, end);
}

// A string above all that start with the orderly `text`. It is empty if there is none.
static Text above_all_with(Context *context, Text text) {
  Buffer above = {.context = context};
  for (size_t end = text.length; end > 0 && above.length == 0;) {
    while (utf8_is_continuation(text.bytes[--end])) continue;
    uint32_t code = utf8_next(text, &(size_t){end}) + 1;
    if (code == FIRST_SURROGATE) continue;
    buffer_add(&above, text_slice(text, 0, end));
    buffer_add_code_point(&above, code);
  }
  return buffer_finish(&above);
}

// A column with numeric affinity would make a number of the upper end, and then no text is below
// it.
static void add_text_range(Writer *writer, Span span) {
  Context *context = writer->sql->context;
  Text high = orderly_start(string_of(span.high));
  if (high.length < span.high.length) high = above_all_with(context, high);
  bool is_open = high.length == 0 && span.high.length > 0;
  if (writer->subject.has_affinity)
    high = string_of(value_join(context, value_string(high), value_string(TEXT("!"))));
  start(writer, writer->subject.has_affinity ? " COLLATE BINARY BETWEEN " : " BETWEEN ");
  sql_add_string(writer->sql, orderly_start(string_of(span.low)));
  buffer_add(writer->sql, TEXT(" AND "));
  sql_add_source(writer->sql, (Source){is_open ? TEXT("") : high, is_open});
}

static void add_ranges(Writer *writer, Spans ranges, void (*add)(Writer *writer, Span span)) {
  size_t group = (ranges.count + MOST_RANGES - 1) / MOST_RANGES;
  for (size_t first = 0; first < ranges.count; first += group) {
    size_t end = first + group < ranges.count ? first + group : ranges.count;
    add(writer, (Span){ranges.items[first].low, ranges.items[end - 1].high});
  }
}

static void add_string(Buffer *sql, Value point) { sql_add_string(sql, string_of(point)); }

// SQLite may read a long spelling of the number as the double next to it.
static void add_with_neighbours(Buffer *sql, Value point) {
  add_real(sql, nextafter(real_at(point), -INFINITY));
  buffer_add(sql, TEXT(", "));
  add_real(sql, real_at(point));
  buffer_add(sql, TEXT(", "));
  add_real(sql, nextafter(real_at(point), INFINITY));
}

static void add_points(Writer *writer, Spans points, void (*add)(Buffer *sql, Value point)) {
  if (points.count == 0) return;
  bool is_list = points.count > 1 || points.items[0].low.type == VALUE_NUMBER;
  start(writer, is_list ? " IN (" : " = ");
  for (size_t i = 0; i < points.count; i++) {
    if (i > 0) buffer_add(writer->sql, TEXT(", "));
    add(writer->sql, points.items[i].low);
  }
  if (is_list) buffer_add_byte(writer->sql, ')');
}

// A few numbers are written as narrow ranges, and more whole ones as a list.
static bool is_listed(Span span, size_t span_count) {
  if (!span_is_point(span)) return false;
  if (span.low.type == VALUE_STRING) return sql_can_hold(string_of(span.low));
  double size = fabs(real_at(span.low));
  return span_count > MOST_UNLISTED && size >= 1 && size < 0x1p53 && trunc(size) == size;
}

static Sorted spans_of_type(Context *context, Spans spans, ValueType type) {
  Sorted sorted = {0};
  for (size_t i = 0; i < spans.count; i++) {
    Span span = spans.items[i];
    if (span.low.type != type) continue;
    spans_add(context, is_listed(span, spans.count) ? &sorted.points : &sorted.ranges, span);
  }
  return sorted;
}

static bool meets(Context *context, const Test *test, Span span) {
  return spans_intersect(context, test->spans, (Spans){&span, 1, 1}).count > 0;
}

static bool meets_text(Context *context, const Test *test, Text low, Text high) {
  return meets(context, test, (Span){value_string(low), value_string(high)});
}

static bool holds_text(Context *context, const Test *test, Text text) {
  return meets_text(context, test, text, text);
}

// Whether a number or a boolean may pass by its text, or a column may have made one of a string.
static bool takes_all_numbers(Context *context, Subject subject, const Test *test, Sorted texts) {
  if (subject.has_affinity && texts.ranges.count > 0) return true;
  for (size_t i = 0; subject.has_affinity && i < texts.points.count; i++) {
    if (!number_is_nan(number_coerce(context, string_of(texts.points.items[i].low)))) return true;
  }
  return test->as_text & NUMBERS &&
         (meets_text(context, test, TEXT("-"), TEXT(":")) ||
          holds_text(context, test, TEXT("Infinity")) || holds_text(context, test, TEXT("true")) ||
          holds_text(context, test, TEXT("false")));
}

// A database in UTF-16LE orders text by each character's low byte first, and there a range selects
// all text.
static void add_texts(Writer *writer, const Test *test, Sorted texts) {
  add_points(writer, texts.points, add_string);
  add_ranges(writer, texts.ranges, add_text_range);
  if (texts.ranges.count > 0) start(writer, " BETWEEN iif(char(256) < 'a', '', x'') AND x''");
  if (!(test->as_text & CONTAINERS) || texts.points.count + texts.ranges.count == 0) return;
  add_text_range(writer, span_of_prefix(writer->sql->context, TEXT("[")));
  if (holds_text(writer->sql->context, test, TEXT("[object Object]")))
    add_text_range(writer, span_of_prefix(writer->sql->context, TEXT("{")));
}

// In SQL the numbers lie below '', and all text from there to the blob x''. Every range has two
// ends, because SQLite expects one end to select a quarter of the rows, and would rather scan.
size_t sql_add_test(Buffer *sql, Subject subject, const Test *test) {
  Context *context = sql->context;
  Writer writer = {sql, subject, 0};
  Sorted numbers = spans_of_type(context, test->spans, VALUE_NUMBER);
  Sorted texts = spans_of_type(context, test->spans, VALUE_STRING);
  if (takes_all_numbers(context, subject, test, texts)) {
    start(&writer, " BETWEEN -9e999 AND ''");
  } else {
    add_points(&writer, numbers.points, add_with_neighbours);
    add_ranges(&writer, numbers.ranges, add_number_range);
  }
  bool has_numbers = numbers.points.count + numbers.ranges.count > 0;
  if ((has_numbers && test->as_number & (STRINGS | CONTAINERS)) ||
      (writer.count > 0 && subject.has_affinity && (has_numbers || test->as_text & NUMBERS))) {
    start(&writer, " BETWEEN '' AND x''");
  } else {
    add_texts(&writer, test, texts);
  }
  if (subject.may_miss || test->spans.items[0].low.type == VALUE_NULL) start(&writer, " IS NULL");
  return writer.count;
}
