// Functions of numbers, and aggregates of arrays of numbers.
#include "jsonata/library/chance.h"
#include "number/arithmetic.h"
#include "number/parse.h"
#include "json/writer.h"

static Value run_number(const Invocation *call) {
  Context *context = call->context;
  Value value = argument(call, 0);
  if (value.type == VALUE_NUMBER) return value;
  if (value.type == VALUE_BOOLEAN) return value_integer((int64_t)value.as.boolean);
  Number number;
  spend(context, 4 + value.length / 4);
  if (number_parse_strict(context, string_of(value), &number)) return value_number(number);
  fail(context, "D3030", "%s does not spell a finite number", SHOWN(context, value));
}

static Value rounded(const Invocation *call, int64_t places, RoundMode mode) {
  spend(call->context, 4);
  return value_number(
      round_places(call->context, number_argument(call, 0), places, (Rounding){mode, false}));
}

static Value run_floor(const Invocation *call) { return rounded(call, 0, ROUND_FLOOR); }
static Value run_ceil(const Invocation *call) { return rounded(call, 0, ROUND_CEILING); }

static Value run_round(const Invocation *call) {
  Number places = has_argument(call, 1) ? number_argument(call, 1) : number_integer(0);
  if (places.kind != NUMBER_INTEGER && !number_is_whole(places)) {
    fail(call->context, "T0410", "$round needs a whole number of places, not %s",
         SHOWN(call->context, argument(call, 1)));
  }
  return rounded(call, number_to_index(places), call->scope->session->options->rounding);
}

static Value run_abs(const Invocation *call) {
  return value_number(number_absolute(call->context, number_argument(call, 0)));
}

static Value run_sqrt(const Invocation *call) {
  Number number = number_argument(call, 0);
  if (!number_is_negative(number)) return value_number(number_square_root(call->context, number));
  fail(call->context, "D3060", "%s is negative, and has no square root",
       SHOWN(call->context, argument(call, 0)));
}

static Value run_power(const Invocation *call) {
  Context *context = call->context;
  if (!has_argument(call, 1)) fail(context, "D3061", "the exponent of $power has no value");
  Number power = number_power(context, number_argument(call, 0), number_argument(call, 1));
  if (number_is_finite(power)) return value_number(power);
  fail(context, "D3061", "%s to the power %s is no finite number",
       SHOWN(context, argument(call, 0)), SHOWN(context, argument(call, 1)));
}

// 53 bits: the first double that java.util.Random gives for the seed, by its documented recurrence.
static uint64_t bits_for_seed(int64_t seed) {
  const uint64_t multiplier = 0x5DEECE66D, mask = (UINT64_C(1) << 48) - 1;
  uint64_t first = (((uint64_t)seed ^ multiplier) * multiplier + 11) & mask;
  uint64_t second = (first * multiplier + 11) & mask;
  return (first >> 22 << 27) | (second >> 21);
}

static Value run_random(const Invocation *call) {
  uint64_t bits =
      has_argument(call, 0) ? bits_for_seed(floored_argument(call, 0)) : chance_draw(call) >> 11;
  return value_number(number_from_double(call->context, (double)bits * 0x1p-53));
}

static Value run_sum(const Invocation *call) {
  Value array = argument(call, 0);
  Number sum = number_integer(0);
  spend(call->context, array.length);
  for (size_t i = 0; i < array.length; i++)
    sum = number_add(call->context, sum, number_of(array.as.items[i]));
  return value_number(sum);
}

static Value run_average(const Invocation *call) {
  size_t count = argument(call, 0).length;
  if (count == 0) return value_undefined();
  return value_number(
      number_divide(call->context, number_of(run_sum(call)), number_integer((int64_t)count)));
}

// NaN among the items is the result.
static Value extreme(const Invocation *call, Order wanted) {
  Value array = argument(call, 0);
  Value best = value_undefined();
  spend(call->context, array.length);
  for (size_t i = 0; i < array.length; i++) {
    Value item = array.as.items[i];
    if (number_is_nan(number_of(item))) return item;
    if (i == 0 || number_compare(number_of(item), number_of(best)) == wanted) best = item;
  }
  return best;
}

static Value run_max(const Invocation *call) { return extreme(call, ORDER_GREATER); }
static Value run_min(const Invocation *call) { return extreme(call, ORDER_LESS); }

enum { NUMBERS = TAKES_LIST_OF(TAKES_NUMBER) | NEEDED };

const Procedure number_functions[] = {
    BUILTIN("sum", run_sum, NUMBERS),
    BUILTIN("average", run_average, NUMBERS),
    BUILTIN("max", run_max, NUMBERS),
    BUILTIN("min", run_min, NUMBERS),
    BUILTIN("number", run_number, NUMBER_SUBJECT | TAKES_STRING | TAKES_BOOLEAN),
    BUILTIN("floor", run_floor, NUMBER_SUBJECT),
    BUILTIN("ceil", run_ceil, NUMBER_SUBJECT),
    BUILTIN("round", run_round, NUMBER_SUBJECT, TAKES_NUMBER | OPTIONAL),
    BUILTIN("abs", run_abs, NUMBER_SUBJECT),
    BUILTIN("sqrt", run_sqrt, NUMBER_SUBJECT),
    BUILTIN("power", run_power, NUMBER_SUBJECT, TAKES_NUMBER),
    BUILTIN_OF_ARITY(0, "random", run_random, TAKES_NUMBER | OPTIONAL),
    {0},
};
