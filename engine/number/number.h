// The one number type of every language and scalar function: comparing it, and converting it to
// the machine's types. representation.h says how it is held.
//
// A file of this folder calls only those on earlier lines:
//
//   powers, then shortest   machine integers and doubles
//   digits                  exact decimals of any length
//   round_digits            rounding them
//   exponential             their powers
//   representation          the Number, to and from digits
//   decimal                 decimal128 arithmetic
//   number                  this
//   decimal_power, round_quickly, parse, print, total, shares, fraction, precision
//   arithmetic, round, localized
//   amount_quickly, currency, and then amount
#ifndef RULEMATH_NUMBER_NUMBER_H
#define RULEMATH_NUMBER_NUMBER_H

#include "number/decimal.h"

// The same value, but never an INTEGER.
Number number_to_fractional(Context *context, Number number);

// The nearest double.
static ALWAYS_INLINE double number_to_double(Number number) {
  if (number.kind == NUMBER_DOUBLE) return number.as.real;
  return number.kind == NUMBER_INTEGER ? (double)number.as.integer : decimal_to_double(number);
}

// Whether the number is whole and fits 64 bits, and if so its value.
bool number_to_integer(Number number, int64_t *integer);

// Whether the number is finite and has no fraction, whatever its size.
bool number_is_whole(Number number);

// Cuts the fraction and clamps to plus or minus 2^62, for indexes and counts. NaN gives 0.
int64_t number_to_index(Number number);

Order number_compare_mixed(Number left, Number right);

static ALWAYS_INLINE Order compare_doubles(double left, double right) {
  return UNLIKELY(isunordered(left, right)) ? ORDER_NONE : (Order)((left > right) - (left < right));
}

// Whether converting the number to a double is quick and changes nothing.
static ALWAYS_INLINE bool number_is_double(Number number) {
  return number.kind == NUMBER_DOUBLE ||
         (number.kind == NUMBER_INTEGER && number.as.integer == (int32_t)number.as.integer);
}

// Exact, also between an integer and a double. NaN gives ORDER_NONE.
static ALWAYS_INLINE Order number_compare(Number left, Number right) {
  if (left.kind == NUMBER_INTEGER && right.kind == NUMBER_INTEGER) {
    return (Order)((left.as.integer > right.as.integer) - (left.as.integer < right.as.integer));
  }
  if (number_is_double(left) && number_is_double(right))
    return compare_doubles(number_to_double(left), number_to_double(right));
  return number_compare_mixed(left, right);
}

#endif
