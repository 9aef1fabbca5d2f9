#include "number/representation.h"

#include <stdlib.h>

#include "number/round_digits.h"
#include "number/shortest.h"

enum { EXPONENT_SHIFT = 49, LARGEST_EXPONENT = DECIMAL_MOST_MAGNITUDE - DECIMAL_DIGITS };

Decimal decimal_pack(DecimalParts parts) {
  uint64_t biased = (uint64_t)(parts.exponent - DECIMAL_LEAST_EXPONENT);
  uint64_t high = (uint64_t)(parts.coefficient >> 64) | biased << EXPONENT_SHIFT;
  return (Decimal){(uint64_t)parts.coefficient, parts.negative ? high | DECIMAL_SIGN_BIT : high};
}

DecimalParts decimal_unpack(Decimal decimal) {
  uint64_t top = decimal.high & ((UINT64_C(1) << EXPONENT_SHIFT) - 1);
  int32_t biased = (int32_t)((decimal.high & ~DECIMAL_SIGN_BIT) >> EXPONENT_SHIFT);
  return (DecimalParts){(Uint128)top << 64 | decimal.low, biased + DECIMAL_LEAST_EXPONENT,
                        (decimal.high & DECIMAL_SIGN_BIT) != 0};
}

DecimalParts decimal_parts(Number number) {
  if (number.kind == NUMBER_WIDE) return decimal_unpack(*number.as.wide);
  if (number.kind == NUMBER_DOUBLE) {
    Shortest shortest = shortest_decimal(number.as.real);
    return (DecimalParts){shortest.coefficient, shortest.exponent, signbit(number.as.real) != 0};
  }
  uint64_t bits = (uint64_t)number.as.integer;
  return (DecimalParts){number.as.integer < 0 ? 0 - bits : bits, number.exponent,
                        number.as.integer < 0};
}

Number decimal_from_parts(Context *context, DecimalParts parts) {
  if (parts.coefficient == 0) return parts.negative ? number_double(-0.0) : number_scaled(0, 0);
  if (parts.coefficient <= INT64_MAX && abs(parts.exponent) <= SCALED_EXPONENT_BOUND) {
    int64_t size = (int64_t)parts.coefficient;
    return number_scaled(parts.negative ? -size : size, parts.exponent);
  }
  Decimal *wide = NEW_ARRAY(context, Decimal, 1);
  *wide = decimal_pack(parts);
  return (Number){NUMBER_WIDE, 0, {.wide = wide}};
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
  return decimal_from_parts(context, parts);
}

Number decimal_from_double(double real) {
  Shortest shortest = shortest_decimal(real);
  int64_t size = (int64_t)shortest.coefficient;
  return number_scaled(real < 0 ? -size : size, shortest.exponent);
}

Number number_from_double(Context *context, double real) {
  if (!context->decimal || !isfinite(real) || (real == 0 && signbit(real))) {
    return number_double(real);
  }
  spend_on_digits(context, number_double(real));
  return decimal_from_double(real);
}

Digits digits_of(Number number, DigitStore *store) {
  DecimalParts parts = decimal_parts(number);
  char *end = store->bytes + sizeof store->bytes;
  char *start = end;
  for (; parts.coefficient > UINT64_MAX; parts.coefficient /= 10) {
    *--start = (char)('0' + (int)(parts.coefficient % 10));
  }
  for (uint64_t rest = (uint64_t)parts.coefficient; rest > 0; rest /= 10) {
    *--start = (char)('0' + rest % 10);
  }
  Digits digits = digits_make(text_between(start, end), parts.exponent, parts.negative);
  digits.from_double = number.kind == NUMBER_DOUBLE;
  return digits;
}

Number digits_to_number(Context *context, Digits digits, bool prefer_integer) {
  int64_t integer;
  if (digits.text.length == 0 && digits.negative) return number_double(-0.0);
  if (prefer_integer && digits_to_integer(digits, &integer)) return number_integer(integer);
  spend(context, llabs(digits.exponent) > 40 ? 12 : 4);
  if (context->decimal) return decimal_from_digits(context, digits);
  return number_double(digits_to_double(digits));
}
