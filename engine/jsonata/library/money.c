// Functions of money, which give the results of the SQL functions of the same names.
#include "format/excel.h"
#include "jsonata/library/pictures.h"
#include "language/allocation.h"
#include "language/formats.h"
#include "number/amount.h"
#include "json/writer.h"

static int64_t places_argument(const Invocation *call, size_t index) {
  Number places = has_argument(call, index) ? number_argument(call, index) : number_integer(0);
  if (number_is_whole(places)) return number_to_index(places);
  fail(call->context, "T0410", "$%s needs a whole number of places, not %s", call->procedure->name,
       SHOWN(call->context, argument(call, index)));
}

static Value to_places(const Invocation *call, RoundMode mode) {
  spend(call->context, 4);
  return value_number(round_places(call->context, number_argument(call, 0),
                                   places_argument(call, 1), (Rounding){mode, .drop_noise = true}));
}

static Value to_multiple(const Invocation *call, RoundMode mode) {
  Number multiple = number_argument(call, 1);
  if (!number_is_finite(multiple)) {
    fail(call->context, "D1001", "$%s needs a finite multiple", call->procedure->name);
  }
  spend(call->context, 4);
  return value_number(round_multiple(call->context, number_argument(call, 0), multiple,
                                     (Rounding){mode, .drop_noise = true}));
}

static Value run_round_half_up(const Invocation *call) { return to_places(call, ROUND_HALF_UP); }
static Value run_roundup(const Invocation *call) { return to_places(call, ROUND_UP); }
static Value run_rounddown(const Invocation *call) { return to_places(call, ROUND_DOWN); }
static Value run_mround(const Invocation *call) { return to_multiple(call, ROUND_HALF_UP); }
static Value run_mfloor(const Invocation *call) { return to_multiple(call, ROUND_FLOOR); }
static Value run_mceiling(const Invocation *call) { return to_multiple(call, ROUND_CEILING); }

// An empty cell gives no value, so that $sum passes over it as SQL's aggregates pass over NULL.
static Value run_to_amount(const Invocation *call) {
  Context *context = call->context;
  Value value = argument(call, 0);
  Separators separators = separators_of(context, argument(call, 1));
  if (value.type == VALUE_NUMBER) return value;
  if (value.type == VALUE_NULL) return value_undefined();
  spend(context, value.length / 2);
  if (text_trim(string_of(value)).length == 0) return value_undefined();
  Number amount;
  const char *fault = amount_parse(context, string_of(value), &separators, &amount);
  if (fault) fail(context, CODE_NAN, "%s %s", QUOTED(string_of(value)), fault);
  return value_number(amount);
}

static Value run_allocate(const Invocation *call) {
  return allocation_of_number(call->context, number_argument(call, 0), required_argument(call, 1),
                              places_argument(call, 2));
}

static Value run_format_excel(const Invocation *call) {
  Separators separators = separators_of(call->context, argument(call, 2));
  return value_string(format_excel(call->context, picture_argument(call, 1),
                                   number_argument(call, 0), &separators));
}

enum { PLACES = TAKES_NUMBER | OPTIONAL, OPTIONS = TAKES_OBJECT | OPTIONAL };

const Procedure money_functions[] = {
    BUILTIN("roundHalfUp", run_round_half_up, NUMBER_SUBJECT, PLACES),
    BUILTIN("roundup", run_roundup, NUMBER_SUBJECT, PLACES),
    BUILTIN("rounddown", run_rounddown, NUMBER_SUBJECT, PLACES),
    BUILTIN("mround", run_mround, NUMBER_SUBJECT, TAKES_NUMBER),
    BUILTIN("mfloor", run_mfloor, NUMBER_SUBJECT, TAKES_NUMBER),
    BUILTIN("mceiling", run_mceiling, NUMBER_SUBJECT, TAKES_NUMBER),
    BUILTIN("toAmount", run_to_amount, STRING_SUBJECT | TAKES_NUMBER | TAKES_NULL, OPTIONS),
    BUILTIN("allocate", run_allocate, TAKES_NUMBER | NEEDED, TAKES_LIST, PLACES),
    BUILTIN("formatExcel", run_format_excel, NUMBER_SUBJECT, TAKES_STRING, OPTIONS),
    {0},
};
