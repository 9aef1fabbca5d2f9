// The numeric arguments of the scalar functions and the aggregates. Text counts as the exact
// decimal that it spells, at any length, so it is kept as digits and not as a Number.
#ifndef RULEMATH_EXT_OPERAND_H
#define RULEMATH_EXT_OPERAND_H

#include "call.h"
#include "language/language.h"
#include "number/number.h"

typedef struct {
  bool is_text;
  bool is_integer; // an INTEGER, or text with no point and no exponent
  Number number;   // unless it is text, and then zero
  Digits digits;   // of text
  DigitStore store;
} Operand;

// The argument's text without surrounding space. Returns false for NULL and for blank text.
bool call_cell(Call *call, int index, Text *text);

bool operand_read_text(Call *call, int index, Operand *operand);

// Whether the argument is an INTEGER or a REAL, and if so its value.
static ALWAYS_INLINE bool argument_number(const Sqlite *sqlite, sqlite3_value *argument,
                                          Number *number) {
  USES_SQLITE(sqlite);
  int type = sqlite3_value_type(argument);
  if (type != SQLITE_FLOAT && type != SQLITE_INTEGER) return false;
  *number = type == SQLITE_INTEGER ? number_integer(sqlite3_value_int64(argument))
                                   : number_double(sqlite3_value_double(argument));
  return true;
}

// Returns false for NULL and for blank text. Other text that is no number raises NaN.
static ALWAYS_INLINE bool operand_read(Call *call, int index, Operand *operand) {
  if (!argument_number(call->sqlite, call->arguments[index], &operand->number)) {
    return operand_read_text(call, index, operand);
  }
  operand->is_text = false;
  operand->is_integer = operand->number.kind == NUMBER_INTEGER;
  return true;
}

// The same for a count, which must be whole and is clamped as by `number_to_index`. `name` is
// its name in the error.
bool operand_read_count(Call *call, int index, const char *name, int64_t *count);

// Takes a finite operand. The digits last as long as it does.
static inline Digits operand_digits(Operand *operand) {
  return operand->is_text ? operand->digits : digits_of(operand->number, &operand->store);
}

_Noreturn COLD void fail_not_a_number(Call *call, int index);

// An INTEGER if the number is whole and fits, and otherwise itself.
static inline Number integer_if_whole(Number number) {
  int64_t integer;
  return number_to_integer(number, &integer) ? number_integer(integer) : number;
}

// An INTEGER for an integer, and otherwise a REAL. Takes no NaN.
static ALWAYS_INLINE void result_number(const Call *call, Number number) {
  USES_SQLITE(call->sqlite);
  if (number.kind == NUMBER_INTEGER) {
    sqlite3_result_int64(call->sql, number.as.integer);
  } else {
    sqlite3_result_double(call->sql, number_to_double(number));
  }
}

// The same under the option `result`.
void result_number_as(Call *call, Number number, ResultKind kind);

#endif
