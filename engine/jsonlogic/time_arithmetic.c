// Arithmetic on dates and durations, from left to right. A step without a meaning, such as adding
// two dates, is not a number, and a missing operand makes the result missing.
#include "format/duration.h"
#include "jsonlogic/coerce.h"
#include "json/writer.h"

// Text alone is never enough, since + joins it. Nor is an object, where what is not a number has an
// answer of its own.
static bool asks_for_times(const Operands *operands, Value value) {
  if (value.type != VALUE_OBJECT) return value.type == VALUE_STRING && is_time(value);
  return raises_for_nan(operands->node) &&
         time_read(operands->context, value, ANY_TIME).kind & ANY_TIME;
}

bool has_time_operand(const Operands *operands) {
  for (size_t i = 0; i < operands->count; i++) {
    Value items = items_of(&operands->values[i]);
    spend(operands->context, items.length);
    for (size_t j = 0; j < items.length; j++) {
      if (asks_for_times(operands, items.as.items[j])) return true;
    }
  }
  return false;
}

static Value no_meaning(const Operands *operands) {
  Operands whole = *operands;
  whole.not_numeric = NULL;
  return logic_not_a_number(&whole);
}

// Each gives TIME_NONE for a pair that it does not take.
typedef Time Step(Time left, Time right);

static Time add(Time left, Time right) {
  if (left.kind == TIME_DATE && right.kind == TIME_DATE) return (Time){0};
  TimeKind kind = left.kind == right.kind ? TIME_DURATION : TIME_DATE;
  return (Time){kind, 0, left.milliseconds + right.milliseconds};
}

static Time subtract(Time left, Time right) {
  if (left.kind == TIME_DURATION && right.kind == TIME_DATE) return (Time){0};
  TimeKind kind = left.kind == right.kind ? TIME_DURATION : TIME_DATE;
  return (Time){kind, 0, left.milliseconds - right.milliseconds};
}

static Time later(Time left, Time right) {
  if (left.kind != right.kind) return (Time){0};
  return right.milliseconds > left.milliseconds ? right : left;
}

static Time earlier(Time left, Time right) {
  if (left.kind != right.kind) return (Time){0};
  return right.milliseconds < left.milliseconds ? right : left;
}

// Text must be a time, unless it is a number, which has no meaning here.
static Time read_operand(const Operands *operands, Value value) {
  Context *context = operands->context;
  Time time = time_read(context, value, ANY_TIME);
  if (time.kind || value.type != VALUE_STRING) return time;
  if (!number_is_nan(logic_number(context, operands->node, value))) return time;
  return time_required(context, operands->node, value, ANY_TIME);
}

// `expands` puts the items of an array in its place.
static Value fold(const Operands *operands, Step *step, bool expands) {
  Time result = {0};
  for (size_t i = 0; i < operands->count; i++) {
    Value items = expands ? items_of(&operands->values[i]) : value_array(&operands->values[i], 1);
    for (size_t j = 0; j < items.length; j++) {
      Time time = read_operand(operands, items.as.items[j]);
      if (time.kind == TIME_MISSING) {
        if (expands && holds_items(operands->node, operands->values[i])) continue;
        return missing_time();
      }
      result = result.kind && time.kind ? step(result, time) : time;
      if (!result.kind) return no_meaning(operands);
      // Far out of range, where a further step might overflow. It raises.
      if (result.milliseconds / 64 / LONGEST_DURATION) return time_value(operands->context, result);
    }
  }
  return time_value(operands->context, result);
}

Value time_add(Operands *operands) { return fold(operands, add, false); }
Value time_sum(Operands *operands) { return fold(operands, add, true); }
Value time_max(Operands *operands) { return fold(operands, later, !is_classic(operands->node)); }
Value time_min(Operands *operands) { return fold(operands, earlier, !is_classic(operands->node)); }

Value time_subtract(Operands *operands) {
  if (operands->count > 1) return fold(operands, subtract, false);
  Time time = read_operand(operands, operands->values[0]);
  if (time.kind != TIME_DURATION) return no_meaning(operands);
  return time_value(operands->context, (Time){TIME_DURATION, 0, -time.milliseconds});
}

// Runs the operator on the durations' milliseconds. The result is a duration if they occur once
// more above the line than below it, and a number if equally often.
static Value scale(const Operands *operands, Apply *of_numbers, int power_after_first) {
  Context *context = operands->context;
  Value *numbers = NEW_ARRAY(context, Value, operands->count);
  int64_t power = 0;
  for (size_t i = 0; i < operands->count; i++) {
    Value value = operands->values[i];
    Time time = time_read(context, value, TIME_DURATION);
    if (time.kind == TIME_MISSING) return missing_time();
    if (time.kind) power += i ? power_after_first : 1;
    Number number = time.kind ? number_integer(time.milliseconds)
                              : logic_number(context, operands->node, value);
    if (number_is_nan(number)) return no_meaning(operands);
    numbers[i] = value_number(number);
  }
  if (power != 0 && power != 1) return no_meaning(operands);
  Value result = of_numbers(
      &(Operands){context, operands->node, operands->scope, numbers, operands->count, NULL});
  if (power == 0 || result.type != VALUE_NUMBER || number_is_nan(number_of(result))) return result;
  if (!number_is_finite(number_of(result))) {
    fail(context, CODE_OVERFLOW, "\"%s\" of %s is an endless duration",
         operands->node->operation->name,
         SHOWN(context, value_array(operands->values, operands->count)));
  }
  Number whole = round_places(context, number_of(result), 0, (Rounding){ROUND_HALF_EVEN, false});
  return time_value(context, (Time){TIME_DURATION, 0, number_to_index(whole)});
}

Value time_multiply(Operands *operands, Apply *of_numbers) {
  return scale(operands, of_numbers, 1);
}

Value time_divide(Operands *operands, Apply *of_numbers) {
  return operands->count > 1 ? scale(operands, of_numbers, -1) : no_meaning(operands);
}
