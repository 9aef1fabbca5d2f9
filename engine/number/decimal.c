#include "number/decimal.h"

#include <stdlib.h>

// The calling convention of libbidgcc000: values in, rounding mode and flags as arguments.
#define DECIMAL_CALL_BY_REFERENCE 0
#define DECIMAL_GLOBAL_ROUNDING 0
#define DECIMAL_GLOBAL_EXCEPTION_FLAGS 0
#include <bid_conf.h>
#include <bid_functions.h>

enum { LIBRARY_STEPS = 4 };
// Twice the exponent of the largest power of five that fits 63 bits.
enum { MOST_QUICK_PLACES = 54 };

#define INFINITY_BITS (UINT64_C(0x78) << 56)
#define NAN_BITS (UINT64_C(0x7C) << 56)

static BID_UINT128 to_library(Number number) {
  Decimal decimal;
  if (number_is_finite(number)) {
    decimal = decimal_pack(decimal_parts(number));
  } else {
    uint64_t sign = number.as.real < 0 ? DECIMAL_SIGN_BIT : 0;
    decimal = (Decimal){0, isnan(number.as.real) ? NAN_BITS : INFINITY_BITS | sign};
  }
  return (BID_UINT128){{decimal.low, decimal.high}};
}

static Number from_library(Context *context, BID_UINT128 result) {
  Decimal decimal = {result.w[0], result.w[1]};
  spend(context, LIBRARY_STEPS);
  if ((decimal.high & NAN_BITS) == NAN_BITS) return number_double(NAN);
  if ((decimal.high & NAN_BITS) == INFINITY_BITS) {
    return number_double(decimal.high & DECIMAL_SIGN_BIT ? -INFINITY : INFINITY);
  }
  return decimal_from_parts(context, decimal_unpack(decimal));
}

static int leading_zeros(Uint128 bits) {
  return bits >> 64 ? __builtin_clzll((uint64_t)(bits >> 64))
                    : 64 + __builtin_clzll((uint64_t)bits);
}

static uint64_t power_of_five(int exponent) {
  int half = exponent / 2;
  uint64_t root = (uint64_t)integer_powers_of_ten[half] >> half;
  return root * root * (exponent % 2 ? 5 : 1);
}

// The double nearest to coefficient / 10^places. Two divisions by powers of five each leave more
// than 64 exact bits, and the lowest bit stands for whatever was dropped.
static double nearest_quotient(Uint128 coefficient, int places) {
  uint64_t first = power_of_five(places / 2), second = power_of_five(places - places / 2);
  int shift = leading_zeros(coefficient);
  Uint128 bits = coefficient << shift;
  int refill = leading_zeros(bits / first);
  Uint128 rest = bits % first << refill;
  bits = bits / first << refill | rest / first;
  bool is_inexact = rest % first != 0 || bits % second != 0;
  bits /= second;
  int spare = leading_zeros(bits);
  bits <<= spare;
  uint64_t top = (uint64_t)(bits >> 64) | (is_inexact || (uint64_t)bits != 0);
  return ldexp((double)top, 64 - spare - refill - shift - places);
}

// The library's own conversion would bring two megabytes of tables.
double decimal_to_double(Number number) {
  DecimalParts parts = decimal_parts(number);
  double real;
  if (number.kind == NUMBER_SCALED &&
      scale_exactly((uint64_t)parts.coefficient, parts.exponent, &real)) {
    return parts.negative ? -real : real;
  }
  if (parts.coefficient != 0 && parts.exponent <= 0 && parts.exponent >= -MOST_QUICK_PLACES) {
    real = nearest_quotient(parts.coefficient, -parts.exponent);
  } else {
    DigitStore store;
    real = fabs(digits_to_double(digits_of(number, &store)));
  }
  return parts.negative ? -real : real;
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
