// How a Number is held, and its ways to and from digits.
//
// A number written without a point or exponent that fits 64 bits is an INTEGER in both modes, and
// stays one while results are whole and fit. Any other number is a DOUBLE in double mode, and a
// decimal128 in decimal mode (context->decimal). A decimal is kept SCALED when its coefficient
// fits 64 bits, as money does, and WIDE otherwise; the two forms mean the same. Infinity, NaN and
// negative zero are DOUBLEs in both modes.
#ifndef RULEMATH_NUMBER_REPRESENTATION_H
#define RULEMATH_NUMBER_REPRESENTATION_H

#include <math.h>

#include "number/digits.h"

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

enum {
  DECIMAL_DIGITS = 34,
  DECIMAL_LEAST_EXPONENT = -6176, // of the last digit
  DECIMAL_MOST_MAGNITUDE = 6145,  // digits left of the point
};

// The exponents that a SCALED may have, either side of zero.
enum { SCALED_EXPONENT_BOUND = 3000 };

#define DECIMAL_SIGN_BIT (UINT64_C(1) << 63)

typedef struct {
  Uint128 coefficient;
  int32_t exponent;
  bool negative;
} DecimalParts;

// Keep the exponent within the bound, so that the value is a decimal128.
static ALWAYS_INLINE Number number_scaled(int64_t coefficient, int32_t exponent) {
  return (Number){NUMBER_SCALED, exponent, {.integer = coefficient}};
}

// Whether the number is a 64-bit coefficient and an exponent.
static ALWAYS_INLINE bool number_is_narrow(Number number) {
  return number.kind == NUMBER_SCALED || number.kind == NUMBER_INTEGER;
}

// Takes a finite number. A double gives its shortest decimal, and negative zero keeps its sign.
DecimalParts decimal_parts(Number number);

// A SCALED where it can be, and otherwise a WIDE. The value must be a decimal128.
Number decimal_from_parts(Context *context, DecimalParts parts);

// The encoding of a finite decimal128.
Decimal decimal_pack(DecimalParts parts);
DecimalParts decimal_unpack(Decimal decimal);

// The shortest decimal of a finite double, as a SCALED. Negative zero loses its sign.
Number decimal_from_double(double real);

// Rounds to 34 digits with ties to even. Too large a value gives infinity.
Number decimal_from_digits(Context *context, Digits digits);

// Room for the digits of any Number.
typedef struct {
  char bytes[40];
} DigitStore;

// Takes a finite number. A double gives its shortest decimal, and negative zero keeps its sign.
Digits digits_of(Number number, DigitStore *store);

// Pays for `digits_of` a double far from 1, whose shortest decimal takes long arithmetic.
static ALWAYS_INLINE void spend_on_digits(Context *context, Number number) {
  if (number.kind != NUMBER_DOUBLE) return;
  double size = fabs(number.as.real);
  if (UNLIKELY(size > 1e40 || (size < 1e-40 && size > 0))) spend(context, 100);
}

// The nearest double, or in decimal mode the nearest decimal128. With `prefer_integer`, an
// INTEGER where the value is one.
Number digits_to_number(Context *context, Digits digits, bool prefer_integer);

#endif
