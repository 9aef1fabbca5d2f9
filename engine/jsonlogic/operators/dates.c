// The date operators of datalogic-rs and react-awesome-query-builder. They work in UTC, and give a
// missing date for a missing one. times.h says what a date is.
#include "format/date_format.h"
#include "format/date_units.h"
#include "format/zone.h"
#include "jsonlogic/coerce.h"
#include "json/writer.h"

enum { FORMAT = 1, ZONE = 2 };

static Time date_at(const Operands *operands, size_t index) {
  return time_required(operands->context, operands->node, operands->values[index], TIME_DATE);
}

static Value date_value(const Operands *operands, int64_t milliseconds) {
  return time_value(operands->context, (Time){TIME_DATE, 0, milliseconds});
}

static bool is_absent(Context *context, Value value) {
  return time_read(context, value, TIME_DATE).kind == TIME_MISSING;
}

static void check_date_at(Context *context, const Node *node, size_t index) {
  if (!node->is_listed || !is_constant_at(node, index)) return;
  time_required(context, node, node->arguments[index].constant, TIME_DATE);
}

static void check_date(Context *context, const Node *node) { check_date_at(context, node, 0); }

static void check_dates(Context *context, const Node *node) {
  check_date_at(context, node, 0);
  check_date_at(context, node, 1);
}

static Value apply_datetime(Operands *operands) {
  return time_value(operands->context, date_at(operands, 0));
}

static Value apply_timestamp(Operands *operands) {
  Context *context = operands->context;
  return time_value(context,
                    time_required(context, operands->node, operands->values[0], TIME_DURATION));
}

static int64_t present(const Operands *operands) {
  Context *context = operands->context;
  if (context->has_now) return context->now;
  fail_for_option(
      context,
      "\"%s\" needs the time, which a deterministic function cannot look up: pass the option now, "
      "as in json_object('now', datetime())",
      operands->node->operation->name);
}

static int64_t day_of(int64_t moment) { return floor_divide(moment, MILLISECONDS_PER_DAY); }

static Value apply_now(Operands *operands) { return date_value(operands, present(operands)); }

static Value apply_today(Operands *operands) {
  return date_value(operands, day_of(present(operands)) * MILLISECONDS_PER_DAY);
}

static bool are_same(const Operands *operands, bool by_day) {
  Time left = date_at(operands, 0);
  Time right = date_at(operands, 1);
  if (left.kind == TIME_MISSING || right.kind == TIME_MISSING) return false;
  return by_day ? day_of(left.milliseconds) == day_of(right.milliseconds)
                : left.milliseconds == right.milliseconds;
}

static Value apply_same_day(Operands *operands) { return value_boolean(are_same(operands, true)); }
static Value apply_other_day(Operands *operands) {
  return value_boolean(!are_same(operands, true));
}
static Value apply_same_time(Operands *operands) {
  return value_boolean(are_same(operands, false));
}
static Value apply_other_time(Operands *operands) {
  return value_boolean(!are_same(operands, false));
}

static const DateUnit *unit_of(Context *context, const Node *node, Value name) {
  const DateUnit *unit = name.type == VALUE_STRING ? date_unit_named(string_of(name)) : NULL;
  if (unit) return unit;
  logic_fail_argument(context, node,
                      "a unit: years, quarters, months, weeks, isoWeeks, days, hours, minutes, "
                      "seconds or milliseconds",
                      name);
}

// The unit is always the last operand.
static void prepare_unit(Context *context, Node *node) {
  size_t last = node->operation->most - 1U;
  if (is_constant_at(node, last)) {
    node->prepared = unit_of(context, node, node->arguments[last].constant);
  }
}

static const DateUnit *operand_unit(const Operands *operands) {
  const Node *node = operands->node;
  if (node->prepared) return node->prepared;
  return unit_of(operands->context, node, operands->values[operands->count - 1]);
}

static Value apply_difference(Operands *operands) {
  const DateUnit *unit = operand_unit(operands);
  Time end = date_at(operands, 0);
  Time start = date_at(operands, 1);
  if (end.kind == TIME_MISSING || start.kind == TIME_MISSING) return missing_time();
  return value_integer(date_difference(end.milliseconds, start.milliseconds, unit));
}

static Value apply_add(Operands *operands) {
  Context *context = operands->context;
  const DateUnit *unit = operand_unit(operands);
  Time date = date_at(operands, 0);
  Value count = operands->values[1];
  if (date.kind == TIME_MISSING || is_absent(context, count)) return missing_time();
  Number number = logic_number(context, operands->node, count);
  if (number_is_nan(number)) logic_fail_not_numeric(context, operands->node, count);
  return date_value(operands, date_add(date.milliseconds, number_to_double(number), unit));
}

static Value apply_truncate(Operands *operands) {
  const DateUnit *unit = operand_unit(operands);
  Time date = date_at(operands, 0);
  if (date.kind == TIME_MISSING) return missing_time();
  return date_value(operands, date_truncate(date.milliseconds, unit));
}

static int zone_of(Context *context, const Node *node, Value zone) {
  int minutes = 0;
  if (zone.type <= VALUE_NULL) return minutes;
  Text text = zone.type == VALUE_STRING ? string_of(zone) : TEXT("");
  if (text_is(text, "UTC") || text_is(text, "Etc/UTC") || zone_read(NULL, text, &minutes)) {
    return minutes;
  }
  logic_fail_argument(context, node,
                      "\"UTC\" or an offset such as \"+05:30\" (zones have no names)", zone);
}

// Two formats have a meaning only on their own: "z" is the offset, and "%s" seconds since 1970.
static bool is_format(Value format, const char *whole) {
  return format.type == VALUE_STRING && text_is(string_of(format), whole);
}

// NULL for "%s".
static const DatePicture *format_of(Context *context, const Node *node, Value format) {
  if (format.type != VALUE_STRING) {
    logic_fail_argument(context, node, "a format such as \"yyyy-MM-dd\"", format);
  }
  if (is_format(format, "%s")) return NULL;
  return date_format_compile(context, is_format(format, "z") ? TEXT("%z") : string_of(format));
}

static void prepare_format(Context *context, Node *node) {
  if (is_constant_at(node, ZONE)) zone_of(context, node, node->arguments[ZONE].constant);
  if (is_constant_at(node, FORMAT)) {
    node->prepared = format_of(context, node, node->arguments[FORMAT].constant);
  }
}

static void check_format(Context *context, const Node *node) {
  if (!is_constant_at(node, FORMAT)) return;
  Value format = node->arguments[FORMAT].constant;
  Text token = format.type == VALUE_STRING ? date_format_stray_token(string_of(format)) : TEXT("");
  if (token.length == 0) return;
  fail(context, CODE_INVALID_ARGUMENTS,
       "%s in the date format %s stands for itself; the tokens are yyyy, MM, dd, HH, mm and ss",
       QUOTED(token), SHOWN(context, format));
}

static const DatePicture *operand_format(const Operands *operands) {
  const Node *node = operands->node;
  if (node->prepared) return node->prepared;
  return format_of(operands->context, node, operands->values[FORMAT]);
}

static Value apply_format(Operands *operands) {
  Context *context = operands->context;
  const DatePicture *format = operand_format(operands);
  int zone = zone_of(context, operands->node, operand_at(operands, ZONE));
  Time date = date_at(operands, 0);
  if (date.kind == TIME_MISSING) return missing_time();
  if (!format) {
    return value_string(
        logic_string(context, value_integer(floor_divide(date.milliseconds, 1000))));
  }
  if (operand_at(operands, ZONE).type <= VALUE_NULL && is_format(operands->values[FORMAT], "z")) {
    zone = date.zone;
  }
  return value_string(date_write(context, format, date.milliseconds, zone));
}

static Value from_seconds(const Operands *operands, Value seconds) {
  Context *context = operands->context;
  bool is_numeric = seconds.type == VALUE_NUMBER || seconds.type == VALUE_STRING;
  Number number = logic_number(context, operands->node, seconds);
  if (!is_numeric || number_is_nan(number)) {
    logic_fail_argument(context, operands->node, "a number of seconds since 1970", seconds);
  }
  return date_value(operands,
                    number_to_index(number_double(round(number_to_double(number) * 1000))));
}

static Value apply_parse(Operands *operands) {
  Context *context = operands->context;
  const DatePicture *format = operand_format(operands);
  int zone = zone_of(context, operands->node, operand_at(operands, ZONE));
  Value text = operands->values[0];
  if (is_absent(context, text)) return missing_time();
  if (!format) return from_seconds(operands, text);
  int64_t moment;
  if (is_container(text) ||
      !date_format_read(context, format, logic_string(context, text), zone, &moment)) {
    fail(context, CODE_INVALID_ARGUMENTS, "%s is no date in the format %s", SHOWN(context, text),
         SHOWN(context, operands->values[FORMAT]));
  }
  return date_value(operands, moment);
}

const Operator logic_date_operators[] = {
    {"datetime", 1, 1, 0, .apply = apply_datetime},
    {"timestamp", 1, 1, 0, .apply = apply_timestamp},
    {"now", 0, MANY, NEVER_FOLDS, .apply = apply_now},
    {"today", 0, MANY, NEVER_FOLDS, .apply = apply_today},
    {"start_of_today", 0, MANY, NEVER_FOLDS, .apply = apply_today},
    {"date==", 2, 2, SPREADS, .apply = apply_same_day, .check = check_dates},
    {"date!=", 2, 2, SPREADS, .apply = apply_other_day, .check = check_dates},
    {"datetime==", 2, 2, SPREADS, .apply = apply_same_time, .check = check_dates},
    {"datetime!=", 2, 2, SPREADS, .apply = apply_other_time, .check = check_dates},
    {"date_diff", 3, 3, SPREADS, .apply = apply_difference, .prepare = prepare_unit,
     .check = check_dates},
    {"date_add", 3, 3, SPREADS, .apply = apply_add, .prepare = prepare_unit, .check = check_date},
    {"datetime_add", 3, 3, SPREADS, .apply = apply_add, .prepare = prepare_unit,
     .check = check_date},
    {"datetime_truncate", 2, 2, SPREADS, .apply = apply_truncate, .prepare = prepare_unit},
    {"format_date", 2, 3, SPREADS, .apply = apply_format, .prepare = prepare_format,
     .check = check_format},
    {"parse_date", 2, 3, SPREADS, .apply = apply_parse, .prepare = prepare_format,
     .check = check_format},
    {0},
};
