// The one number type of every language and scalar function.
//
// A number written without a point or exponent that fits 64 bits is an INTEGER in both modes, and
// stays one while results are whole and fit. Any other number is a DOUBLE in double mode, and a
// decimal128 in decimal mode (context->decimal). A decimal is kept SCALED when its coefficient
// fits 64 bits, as money does, and WIDE otherwise; the two forms mean the same. Infinity, NaN and
// negative zero are DOUBLEs in both modes.
//
// Arithmetic never raises for its result: it gives infinity or NaN, and each language decides
// what those mean.
#ifndef RULEMATH_NUMBER_NUMBER_H
#define RULEMATH_NUMBER_NUMBER_H

#include <math.h>

#include "base/context.h"

typedef enum { NUMBER_INTEGER, NUMBER_DOUBLE, NUMBER_SCALED, NUMBER_WIDE } NumberKind;

// The bits of an IEEE 754 decimal128.
typedef struct {
  uint64_t low, high;
} Decimal;

typedef union {
  int64_t integer; // also the coefficient of a SCALED
  double real;
  const Decimal *wide; // in the arena
} NumberPayload;

typedef struct {
  NumberKind kind;
  int32_t exponent; // of a SCALED; 0 for an INTEGER
  NumberPayload as;
} Number;

static ALWAYS_INLINE Number number_integer(int64_t integer) {
  return (Number){NUMBER_INTEGER, 0, {.integer = integer}};
}

// A DOUBLE whatever the mode. For a finite result of outside arithmetic see number_from_double.
static ALWAYS_INLINE Number number_double(double real) {
  return (Number){NUMBER_DOUBLE, 0, {.real = real}};
}

static ALWAYS_INLINE bool number_is_nan(Number number) {
  return number.kind == NUMBER_DOUBLE && isnan(number.as.real);
}

static ALWAYS_INLINE bool number_is_finite(Number number) {
  return number.kind != NUMBER_DOUBLE || isfinite(number.as.real);
}

static ALWAYS_INLINE bool number_is_zero(Number number) {
  if (number.kind == NUMBER_DOUBLE) return number.as.real == 0;
  return number.kind != NUMBER_WIDE && number.as.integer == 0;
}

// Below zero, which negative zero and NaN are not.
static ALWAYS_INLINE bool number_is_negative(Number number) {
  if (number.kind == NUMBER_DOUBLE) return number.as.real < 0;
  return number.kind == NUMBER_WIDE ? number.as.wide->high >> 63 : number.as.integer < 0;
}

static ALWAYS_INLINE Number number_without_zero_sign(Number number) {
  return number.kind == NUMBER_DOUBLE && number.as.real == 0 ? number_double(0) : number;
}

// The double itself, or in decimal mode its shortest round-trip decimal.
Number number_from_double(Context *context, double real);

// The same value, but never an INTEGER.
Number number_to_fractional(Context *context, Number number);

double decimal_to_double(Number number);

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

typedef enum { ORDER_LESS = -1, ORDER_EQUAL, ORDER_GREATER, ORDER_NONE } Order;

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
