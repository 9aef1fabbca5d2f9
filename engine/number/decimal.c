#include "number/decimal.h"

#include <stdlib.h>

// The calling convention of libbidgcc000: values in, rounding mode and flags as arguments.
#define DECIMAL_CALL_BY_REFERENCE 0
#define DECIMAL_GLOBAL_ROUNDING 0
#define DECIMAL_GLOBAL_EXCEPTION_FLAGS 0
#include <bid_conf.h>
#include <bid_functions.h>

#include "number/exponential.h"
#include "number/round.h"
#include "number/shortest.h"

enum {
  EXPONENT_SHIFT = 49,
  LARGEST_EXPONENT = DECIMAL_MOST_MAGNITUDE - DECIMAL_DIGITS,
  SCALED_EXPONENT_BOUND = 3000,
  LIBRARY_STEPS = 4,
  // Digits carried through a whole power, so that its 64 roundings cannot reach the 34th.
  POWER_DIGITS = 72,
};

#define SIGN_BIT (UINT64_C(1) << 63)
#define INFINITY_BITS (UINT64_C(0x78) << 56)
#define NAN_BITS (UINT64_C(0x7C) << 56)

static Decimal pack(DecimalParts parts) {
  uint64_t biased = (uint64_t)(parts.exponent - DECIMAL_LEAST_EXPONENT);
  uint64_t high = (uint64_t)(parts.coefficient >> 64) | biased << EXPONENT_SHIFT;
  return (Decimal){(uint64_t)parts.coefficient, parts.negative ? high | SIGN_BIT : high};
}

static DecimalParts unpack(Decimal decimal) {
  uint64_t top = decimal.high & ((UINT64_C(1) << EXPONENT_SHIFT) - 1);
  int32_t biased = (int32_t)((decimal.high & ~SIGN_BIT) >> EXPONENT_SHIFT);
  return (DecimalParts){(Uint128)top << 64 | decimal.low, biased + DECIMAL_LEAST_EXPONENT,
                        (decimal.high & SIGN_BIT) != 0};
}

DecimalParts decimal_parts(Number number) {
  if (number.kind == NUMBER_WIDE) return unpack(*number.as.wide);
  if (number.kind == NUMBER_DOUBLE) {
    Shortest shortest = shortest_decimal(number.as.real);
    return (DecimalParts){shortest.coefficient, shortest.exponent, signbit(number.as.real) != 0};
  }
  uint64_t bits = (uint64_t)number.as.integer;
  return (DecimalParts){number.as.integer < 0 ? 0 - bits : bits, number.exponent,
                        number.as.integer < 0};
}

static Number from_parts(Context *context, DecimalParts parts) {
  if (parts.coefficient == 0) return parts.negative ? number_double(-0.0) : number_scaled(0, 0);
  if (parts.coefficient <= INT64_MAX && abs(parts.exponent) <= SCALED_EXPONENT_BOUND) {
    int64_t size = (int64_t)parts.coefficient;
    return number_scaled(parts.negative ? -size : size, parts.exponent);
  }
  Decimal *wide = NEW_ARRAY(context, Decimal, 1);
  *wide = pack(parts);
  return (Number){NUMBER_WIDE, 0, {.wide = wide}};
}

static BID_UINT128 to_library(Number number) {
  Decimal decimal;
  if (number_is_finite(number)) {
    decimal = pack(decimal_parts(number));
  } else {
    uint64_t sign = number.as.real < 0 ? SIGN_BIT : 0;
    decimal = (Decimal){0, isnan(number.as.real) ? NAN_BITS : INFINITY_BITS | sign};
  }
  return (BID_UINT128){{decimal.low, decimal.high}};
}

static Number from_library(Context *context, BID_UINT128 result) {
  Decimal decimal = {result.w[0], result.w[1]};
  spend(context, LIBRARY_STEPS);
  if ((decimal.high & NAN_BITS) == NAN_BITS) return number_double(NAN);
  if ((decimal.high & NAN_BITS) == INFINITY_BITS) {
    return number_double(decimal.high & SIGN_BIT ? -INFINITY : INFINITY);
  }
  return from_parts(context, unpack(decimal));
}

Number decimal_from_digits(Context *context, Digits digits) {
  bool negative = digits.negative;
  int64_t last_power = digits_magnitude(digits) - DECIMAL_DIGITS;
  if (last_power < DECIMAL_LEAST_EXPONENT) last_power = DECIMAL_LEAST_EXPONENT;
  digits = digits_round_places(context, digits, -last_power, (Rounding){ROUND_HALF_EVEN, false});
  if (digits_magnitude(digits) > DECIMAL_MOST_MAGNITUDE) {
    return number_double(negative ? -INFINITY : INFINITY);
  }
  DecimalParts parts = {0, (int32_t)digits.exponent, negative};
  for (size_t i = 0; i < digits.text.length; i++) {
    parts.coefficient = parts.coefficient * 10 + digit_value(digits.text.bytes[i]);
  }
  for (; parts.exponent > LARGEST_EXPONENT; parts.exponent--) parts.coefficient *= 10;
  return from_parts(context, parts);
}

Number decimal_from_double(double real) {
  Shortest shortest = shortest_decimal(real);
  int64_t size = (int64_t)shortest.coefficient;
  return number_scaled(real < 0 ? -size : size, shortest.exponent);
}

double decimal_to_double(Number number) {
  DecimalParts parts = decimal_parts(number);
  double real;
  if (number.kind == NUMBER_SCALED &&
      scale_exactly((uint64_t)parts.coefficient, parts.exponent, &real)) {
    return parts.negative ? -real : real;
  }
  _IDEC_flags flags = 0;
  return bid128_to_binary64(to_library(number), BID_ROUNDING_TO_NEAREST, &flags);
}

bool decimal_is_whole(Number number) {
  if (number.kind == NUMBER_SCALED && number.exponent >= -LAST_INTEGER_POWER) {
    return number.exponent >= 0 || number.as.integer % integer_powers_of_ten[-number.exponent] == 0;
  }
  DigitStore store;
  return digits_of(number, &store).exponent >= 0;
}

bool decimal_truncate(Number number, int64_t *integer) {
  if (number.kind == NUMBER_SCALED && number.exponent <= 0 &&
      number.exponent >= -LAST_INTEGER_POWER) {
    *integer = number.as.integer / integer_powers_of_ten[-number.exponent];
    return true;
  }
  _IDEC_flags flags = 0;
  int64_t whole = bid128_to_int64_int(to_library(number), &flags);
  if (flags & BID_INVALID_EXCEPTION) return false;
  *integer = whole;
  return true;
}

Order decimal_compare(Number left, Number right) {
  if (decimal_align(&left, &right)) {
    return (Order)((left.as.integer > right.as.integer) - (left.as.integer < right.as.integer));
  }
  if (number_is_nan(left) || number_is_nan(right)) return ORDER_NONE;
  _IDEC_flags flags = 0;
  BID_UINT128 a = to_library(left);
  BID_UINT128 b = to_library(right);
  return (Order)(bid128_quiet_greater(a, b, &flags) - bid128_quiet_less(a, b, &flags));
}

typedef BID_UINT128 (*LibraryOperation)(BID_UINT128, BID_UINT128, _IDEC_round, _IDEC_flags *);

static NEVER_INLINE Number apply(Context *context, LibraryOperation operation, Number left,
                                 Number right) {
  _IDEC_flags flags = 0;
  return from_library(
      context, operation(to_library(left), to_library(right), BID_ROUNDING_TO_NEAREST, &flags));
}

Number decimal_add(Context *context, Number left, Number right) {
  int64_t sum;
  if (decimal_align(&left, &right) &&
      !__builtin_add_overflow(left.as.integer, right.as.integer, &sum)) {
    return number_scaled(sum, left.exponent);
  }
  return apply(context, bid128_add, left, right);
}

Number decimal_subtract(Context *context, Number left, Number right) {
  int64_t difference;
  if (decimal_align(&left, &right) &&
      !__builtin_sub_overflow(left.as.integer, right.as.integer, &difference)) {
    return number_scaled(difference, left.exponent);
  }
  return apply(context, bid128_sub, left, right);
}

Number decimal_multiply(Context *context, Number left, Number right) {
  int64_t product;
  int32_t exponent = left.exponent + right.exponent;
  if (number_is_narrow(left) && number_is_narrow(right) && abs(exponent) <= SCALED_EXPONENT_BOUND &&
      !__builtin_mul_overflow(left.as.integer, right.as.integer, &product) &&
      (product != 0 || (left.as.integer | right.as.integer) >= 0)) {
    return number_scaled(product, exponent);
  }
  return apply(context, bid128_mul, left, right);
}

Number decimal_divide(Context *context, Number left, Number right) {
  return apply(context, bid128_div, left, right);
}

Number decimal_remainder(Context *context, Number left, Number right) {
  if (number_is_finite(left) && number_is_finite(right)) {
    // The library walks the gap between the exponents a few digits at a time.
    DigitStore store;
    int64_t gap = digits_of(left, &store).exponent;
    gap -= digits_of(right, &store).exponent;
    if (gap > 0) spend(context, (size_t)gap);
  }
  _IDEC_flags flags = 0;
  return from_library(context, bid128_fmod(to_library(left), to_library(right), &flags));
}

Number decimal_square_root(Context *context, Number number) {
  _IDEC_flags flags = 0;
  return from_library(context, bid128_sqrt(to_library(number), BID_ROUNDING_TO_NEAREST, &flags));
}

// Multiplies, and saturates the exponent once the product is far outside decimal128.
static Digits multiply_for_power(Context *context, Digits left, Digits right) {
  const int64_t bound = INT64_C(4) * DECIMAL_MOST_MAGNITUDE;
  Digits product =
      digits_round_significant(context, digits_multiply(context, left, right), POWER_DIGITS);
  product.exponent = product.exponent > bound    ? bound
                     : product.exponent < -bound ? -bound
                                                 : product.exponent;
  return product;
}

// A double that stands for the number where C's pow needs no arithmetic: it keeps the sign, and
// whether the number is 0, infinite, below 1, 1, odd, even or not whole.
static double stand_in(Number number) {
  if (!number_is_finite(number)) return number.as.real;
  DigitStore store;
  Digits digits = digits_of(number, &store);
  double size = digits.text.length == 0                             ? 0
                : digits_magnitude(digits) <= 0                     ? 0.5
                : digits.exponent < 0                               ? 1.5
                : digits.exponent == 0 && text_is(digits.text, "1") ? 1
                                                                    : 2 + digits_at(digits, 0) % 2;
  return digits.negative ? -size : size;
}

// For all but a whole exponent of 64 bits on an ordinary base.
static Number any_power(Context *context, Number base, Number exponent) {
  double like_base = stand_in(base);
  double like_exponent = stand_in(exponent);
  double like_power = pow(like_base, like_exponent);
  if (!isnormal(like_base) || !isnormal(like_exponent) || fabs(like_base) == 1 ||
      isnan(like_power)) {
    return number_from_double(context, like_power);
  }
  DigitStore base_store, exponent_store;
  Digits power =
      digits_power(context, digits_of(base, &base_store), digits_of(exponent, &exponent_store));
  power.negative = like_power < 0;
  return decimal_from_digits(context, power);
}

Number decimal_power(Context *context, Number base, Number exponent) {
  int64_t whole;
  if (!number_is_finite(base) || number_is_zero(base) || !number_to_integer(exponent, &whole)) {
    return any_power(context, base, exponent);
  }
  DigitStore store;
  Digits one = digits_make(TEXT("1"), 0, false);
  Digits square = digits_of(base, &store);
  Digits power = one;
  for (uint64_t left = whole < 0 ? 0 - (uint64_t)whole : (uint64_t)whole; left > 0; left /= 2) {
    if (left % 2) power = multiply_for_power(context, power, square);
    if (left > 1) square = multiply_for_power(context, square, square);
  }
  if (whole < 0)
    power = digits_divide(context, one, power, -digits_magnitude(power) - DECIMAL_DIGITS - 2);
  return decimal_from_digits(context, power);
}
