// The scalar functions that round. All of them drop the noise of earlier arithmetic.
#include "functions.h"

#include "number/round.h"
#include "number/round_quickly.h"
#include "operand.h"

enum { VALUE, UNIT };

static Rounding rounding_of(const Call *call) { return *(const Rounding *)call->function->detail; }

static void run_places(Call *call) {
  Context *context = &call->context;
  Operand value;
  int64_t places = 0;
  if (call->count > UNIT && !operand_read_count(call, UNIT, "places", &places)) return;
  if (!operand_read(call, VALUE, &value)) return;
  if (value.is_text) {
    Digits rounded = digits_round_places(context, value.digits, places, rounding_of(call));
    result_number(call, digits_to_number(context, rounded, value.is_integer));
  } else {
    result_number(call, round_places(context, value.number, places, rounding_of(call)));
  }
}

static void require_finite(Call *call, const Operand *operand, int index, const char *lack) {
  if (number_is_finite(operand->number)) return;
  fail(&call->context, CODE_NAN, "infinity %s, at argument %d", lack, index + 1);
}

static Number round_text_to_multiple(Call *call, Operand *value, Operand *multiple) {
  Context *context = &call->context;
  if (!number_is_finite(value->number)) {
    return operand_digits(multiple).text.length > 0 ? value->number : number_double(0);
  }
  Digits rounded = digits_round_multiple(context, operand_digits(value), operand_digits(multiple),
                                         rounding_of(call));
  return digits_to_number(context, rounded, value->is_integer && multiple->is_integer);
}

static void run_multiple(Call *call) {
  Operand value, multiple;
  if (!operand_read(call, UNIT, &multiple) || !operand_read(call, VALUE, &value)) return;
  require_finite(call, &multiple, UNIT, "has no multiples");
  result_number(
      call, value.is_text || multiple.is_text
                ? round_text_to_multiple(call, &value, &multiple)
                : round_multiple(&call->context, value.number, multiple.number, rounding_of(call)));
}

static void run_fraction(Call *call) {
  Operand value;
  if (!operand_read(call, VALUE, &value)) return;
  require_finite(call, &value, VALUE, "has no fractional part");
  Digits fraction = digits_fraction(&call->context, operand_digits(&value), true);
  result_number(call, digits_to_number(&call->context, fraction, value.is_integer));
}

#define CLEAN(mode) (&(const Rounding){mode, true})

static const Function functions[] = {
    {"round_even", 1, 2, run_places, CLEAN(ROUND_HALF_EVEN), 0},
    {"round_half_up", 1, 2, run_places, CLEAN(ROUND_HALF_UP), 0},
    {"roundup", 1, 2, run_places, CLEAN(ROUND_UP), 0},
    {"rounddown", 1, 2, run_places, CLEAN(ROUND_DOWN), 0},
    {"mround", 2, 2, run_multiple, CLEAN(ROUND_HALF_UP), 0},
    {"mceiling", 2, 2, run_multiple, CLEAN(ROUND_CEILING), 0},
    {"mfloor", 2, 2, run_multiple, CLEAN(ROUND_FLOOR), 0},
    {"frac", 1, 1, run_fraction, NULL, 0},
    // SQLite has these names with one argument, so a schema that uses ours cannot be read without
    // the extension. They stay because they were released.
    {"trunc", 2, 2, run_places, CLEAN(ROUND_DOWN), 0},
    {"ceiling", 2, 2, run_multiple, CLEAN(ROUND_CEILING), 0},
    {"floor", 2, 2, run_multiple, CLEAN(ROUND_FLOOR), 0},
    {0},
};

// Rounding a REAL costs less than preparing a call, and the shortcuts cannot fail.
static bool answer_quickly(const Registration *registration, sqlite3_context *sql, int count,
                           sqlite3_value **arguments) {
  const Sqlite *sqlite = registration->sqlite;
  USES_SQLITE(sqlite);
  const Function *function = registration->definition;
  const Rounding *rounding = function->detail;
  Number value, result;
  Number unit = number_integer(0);
  if (!rounding || !argument_number(sqlite, arguments[VALUE], &value) ||
      value.kind != NUMBER_DOUBLE ||
      (count > UNIT && !argument_number(sqlite, arguments[UNIT], &unit))) {
    return false;
  }
  if (function->run == run_multiple) {
    if (!round_to_narrow_multiple(value, unit, rounding->mode, &result)) return false;
    sqlite3_result_double(sql, number_to_double(result));
    return true;
  }
  int64_t units;
  if (unit.kind != NUMBER_INTEGER || !round_to_units(value, unit.as.integer, *rounding, &units)) {
    return false;
  }
  sqlite3_result_double(sql, (double)units / double_powers_of_ten[unit.as.integer]);
  return true;
}

static void enter(const Registration *registration, sqlite3_context *sql, int count,
                  sqlite3_value **arguments) {
  if (!answer_quickly(registration, sql, count, arguments))
    call_function(registration, sql, count, arguments);
}

const Family rounding_family = {functions, {.call = enter}};
