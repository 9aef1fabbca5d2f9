// Functions of strings that take no pattern. Lengths and positions count code points.
#include "jsonata/run/strings.h"

#include "base/buffer.h"
#include "base/casing.h"
#include "base/utf8.h"
#include "jsonata/library/library.h"

// The first argument, paid for.
static Text subject_of(const Invocation *call) {
  Text text = text_argument(call, 0);
  spend(call->context, text.length / 8);
  return text;
}

static Value run_string(const Invocation *call) {
  return jsonata_string(call->context, argument(call, 0), argument(call, 1).as.boolean);
}

static Value run_length(const Invocation *call) {
  return value_integer((int64_t)utf8_count(subject_of(call)));
}

static Value run_uppercase(const Invocation *call) {
  return value_string(text_to_upper(call->context, subject_of(call)));
}

static Value run_lowercase(const Invocation *call) {
  return value_string(text_to_lower(call->context, subject_of(call)));
}

// A negative position counts from the end, once its fraction is cut.
static size_t position_in(double position, double length) {
  position = isnan(position) ? 0 : trunc(position);
  return (size_t)(position < 0 ? fmax(length + position, 0) : fmin(position, length));
}

static Value run_substring(const Invocation *call) {
  Text text = subject_of(call);
  double length = (double)utf8_count(text);
  double start = has_argument(call, 1) ? number_to_double(number_argument(call, 1)) : NAN;
  if (length + start < 0) start = 0;
  double end = length;
  if (has_argument(call, 2)) {
    double wanted = number_to_double(number_argument(call, 2));
    end = wanted <= 0 ? 0 : (start >= 0 ? start : length + start) + wanted;
  }
  size_t first = position_in(start, length);
  size_t last = position_in(end, length);
  text = text_slice(text, utf8_offset(text, first), text.length);
  return value_string(text_slice(text, 0, last > first ? utf8_offset(text, last - first) : 0));
}

static size_t find_second_argument(const Invocation *call) {
  if (!has_argument(call, 1)) return TEXT_NOT_FOUND;
  return find_paid(call->context, text_argument(call, 0), text_argument(call, 1), 0);
}

static Value run_substring_before(const Invocation *call) {
  size_t found = find_second_argument(call);
  return found == TEXT_NOT_FOUND ? argument(call, 0)
                                 : value_string(text_slice(text_argument(call, 0), 0, found));
}

static Value run_substring_after(const Invocation *call) {
  Text text = text_argument(call, 0);
  size_t found = find_second_argument(call);
  if (found == TEXT_NOT_FOUND) return argument(call, 0);
  return value_string(text_slice(text, found + argument(call, 1).length, text.length));
}

static Value run_trim(const Invocation *call) {
  Text text = subject_of(call);
  Buffer trimmed = {.context = call->context};
  bool follows_space = false;
  spend(call->context, text.length / 4);
  for (size_t i = 0; i < text.length; i++) {
    char byte = text.bytes[i];
    bool is_space = is_strict_space(byte);
    if (!is_space && follows_space && trimmed.length > 0) buffer_add_byte(&trimmed, ' ');
    if (!is_space) buffer_add_byte(&trimmed, byte);
    follows_space = is_space;
  }
  return value_string(buffer_finish(&trimmed));
}

static Value run_pad(const Invocation *call) {
  Text text = subject_of(call);
  Text filler = argument(call, 2).length > 0 ? text_argument(call, 2) : TEXT(" ");
  int64_t width = has_argument(call, 1) ? number_to_index(number_argument(call, 1)) : 0;
  int64_t missing = (width < 0 ? -width : width) - (int64_t)utf8_count(text);
  if (missing <= 0) return argument(call, 0);
  spend(call->context, filler.length / 8);
  size_t period = utf8_count(filler);
  Buffer padded = {.context = call->context};
  if (width > 0) buffer_add(&padded, text);
  buffer_repeat(&padded, filler, count_as_size((uint64_t)missing / period));
  buffer_add(&padded,
             text_slice(filler, 0, utf8_offset(filler, (size_t)((uint64_t)missing % period))));
  if (width < 0) buffer_add(&padded, text);
  return value_string(buffer_finish(&padded));
}

static Value run_join(const Invocation *call) {
  Value strings = argument(call, 0);
  Text separator = has_argument(call, 1) ? text_argument(call, 1) : TEXT("");
  Buffer joined = {.context = call->context};
  for (size_t i = 0; i < strings.length; i++) {
    spend(call->context, 1 + (separator.length + strings.as.items[i].length) / 16);
    if (i > 0) buffer_add(&joined, separator);
    buffer_add(&joined, string_of(strings.as.items[i]));
  }
  return value_string(buffer_finish(&joined));
}

const Procedure string_functions[] = {
    BUILTIN_OF_ARITY(1, "string", run_string, TAKES_ANY | SUBJECT, TAKES_BOOLEAN | OPTIONAL),
    BUILTIN("length", run_length, STRING_SUBJECT),
    BUILTIN("uppercase", run_uppercase, STRING_SUBJECT),
    BUILTIN("lowercase", run_lowercase, STRING_SUBJECT),
    BUILTIN("substring", run_substring, STRING_SUBJECT, TAKES_NUMBER, TAKES_NUMBER | OPTIONAL),
    BUILTIN("substringBefore", run_substring_before, STRING_SUBJECT, TAKES_STRING),
    BUILTIN("substringAfter", run_substring_after, STRING_SUBJECT, TAKES_STRING),
    BUILTIN("trim", run_trim, STRING_SUBJECT),
    BUILTIN("pad", run_pad, STRING_SUBJECT, TAKES_NUMBER, TAKES_STRING | OPTIONAL),
    BUILTIN("join", run_join, TAKES_LIST_OF(TAKES_STRING) | NEEDED, TAKES_STRING | OPTIONAL),
    {0},
};
