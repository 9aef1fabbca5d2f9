#include "jsonlogic/times.h"

#include "format/date.h"
#include "format/duration.h"
#include "json/object.h"

Value time_value(Context *context, Time time) {
  if (time.kind == TIME_MISSING) return missing_time();
  bool is_date = time.kind == TIME_DATE;
  int64_t bound = is_date ? FARTHEST_MOMENT : LONGEST_DURATION;
  if (time.milliseconds < -bound || time.milliseconds > bound) {
    fail(context, CODE_OVERFLOW, "the result is %s",
         is_date ? "more than 100,000,000 days from 1970" : "longer than 200,000,000 days");
  }
  Text text = is_date ? date_write(context, NULL, time.milliseconds, time.zone)
                      : duration_write(context, time.milliseconds);
  return (Value){.head = value_head(VALUE_STRING, time.kind, text.length), .as.bytes = text.bytes};
}

// Four digits alone are a year to ISO 8601, but among a rule's data more likely a number.
static Time read_text(Context *context, Text text, unsigned kinds) {
  enum { SHORTEST_DATE = sizeof "2024-05" - 1 };
  Time time = {0};
  spend(context, 1 + text.length / 4);
  if (kinds & TIME_DATE && text.length >= SHORTEST_DATE &&
      date_read_zoned(text, &time.milliseconds, &time.zone)) {
    time.kind = TIME_DATE;
  } else if (kinds & TIME_DURATION && duration_read(text, &time.milliseconds)) {
    time.kind = TIME_DURATION;
  } else if (kinds && text_trim(text).length == 0) {
    time.kind = TIME_MISSING;
  }
  return time;
}

Time time_read(Context *context, Value value, unsigned kinds) {
  if (value.type == VALUE_OBJECT && value.as.object->count == 1) {
    const Member *member = value.as.object->members;
    kinds &= text_is(member->key, "datetime")    ? TIME_DATE
             : text_is(member->key, "timestamp") ? TIME_DURATION
                                                 : TIME_NONE;
    if (kinds) value = member->value;
  }
  if (value.type == VALUE_STRING) return read_text(context, string_of(value), kinds);
  return (Time){.kind = value.type <= VALUE_NULL ? TIME_MISSING : TIME_NONE};
}

static const char *wanted_instead(Value value, unsigned kinds) {
  if (kinds == TIME_DURATION) return "a duration such as \"1d:2h:30m\"";
  if (kinds != TIME_DATE) return "a date such as \"2024-05-01\" or a duration such as \"2h30m\"";
  if (value.type == VALUE_NUMBER) {
    return "a date (parse_date with \"%s\" reads seconds since 1970; add milliseconds to "
           "\"1970-01-01\" with datetime_add)";
  }
  return "a date that exists, such as \"2024-05-01\" or \"2024-05-01T10:00:00+02:00\" "
         "(parse_date reads other forms)";
}

Time time_required(Context *context, const Node *node, Value value, unsigned kinds) {
  Time time = time_read(context, value, kinds);
  if (!time.kind) logic_fail_argument(context, node, wanted_instead(value, kinds), value);
  return time;
}

const char *time_hint(Context *context, Value value) {
  if (is_time(value) || time_read(context, value, TIME_DATE).kind != TIME_DATE) return "";
  return " (put \"datetime\" around a date)";
}

Order time_order_of_objects(Context *context, Value left, Value right) {
  if (left.type != VALUE_OBJECT || right.type != VALUE_OBJECT) return ORDER_NONE;
  Time first = time_read(context, left, ANY_TIME);
  Time second = time_read(context, right, ANY_TIME);
  if (!(first.kind & second.kind & ANY_TIME)) return ORDER_NONE;
  return number_compare(number_integer(first.milliseconds), number_integer(second.milliseconds));
}

Order time_order(Context *context, const Node *raiser, Value left, Value right) {
  if (left.type <= VALUE_NULL || right.type <= VALUE_NULL) return ORDER_NONE;
  unsigned kind = is_time(left) ? left.flags : right.flags;
  Time times[2];
  for (size_t i = 0; i < COUNT_OF(times); i++) {
    Value value = i ? right : left;
    times[i] =
        raiser ? time_required(context, raiser, value, kind) : time_read(context, value, kind);
    if (times[i].kind != kind) return ORDER_NONE;
  }
  return number_compare(number_integer(times[0].milliseconds),
                        number_integer(times[1].milliseconds));
}
