#include "number/print.h"

#include "number/shortest.h"

enum { DOUBLE_PLAIN_DIGITS = 21, LEAST_PLAIN_MAGNITUDE = -5 };

static char *put(char *out, Text text) {
  return (char *)memcpy(out, text.bytes, text.length) + text.length;
}

static char *put_zeros(char *out, int64_t count) {
  return (char *)memset(out, '0', (size_t)count) + count;
}

// Writes the digits with a point after the first `whole` of them, unless none follow.
static char *put_pointed(char *out, Text digits, size_t whole) {
  out = put(out, text_slice(digits, 0, whole));
  if (whole < digits.length) *out++ = '.';
  return put(out, text_slice(digits, whole, digits.length));
}

static char *put_exponent(char *out, int64_t exponent) {
  DigitStore store;
  Digits digits = digits_of(number_integer(exponent), &store);
  out = put(out, digits.negative ? TEXT("e-") : TEXT("e+"));
  return put_zeros(put(out, digits.text), digits.exponent);
}

// Writes coefficient / 10^places from its last digit to its first, at the end of the spelling.
static Text print_plainly(uint64_t coefficient, int places, bool negative,
                          NumberSpelling *spelling) {
  char *end = spelling->bytes + sizeof spelling->bytes;
  char *start = end;
  for (; places > 0; places--, coefficient /= 10) {
    if (start < end || coefficient % 10 != 0) *--start = (char)('0' + coefficient % 10);
  }
  if (start < end) *--start = '.';
  do {
    *--start = (char)('0' + coefficient % 10);
  } while ((coefficient /= 10) > 0);
  if (negative) *--start = '-';
  return text_between(start, end);
}

Text number_print(Number number, NumberSpelling *spelling) {
  // Most numbers are integers, or doubles that are too near to 1 for an exponent.
  if (number.kind == NUMBER_INTEGER) {
    uint64_t bits = (uint64_t)number.as.integer;
    return print_plainly(number.as.integer < 0 ? 0 - bits : bits, 0, number.as.integer < 0,
                         spelling);
  }
  if (number.kind == NUMBER_DOUBLE && fabs(number.as.real) >= 1e-3 && fabs(number.as.real) < 1e15) {
    Shortest shortest = shortest_decimal(number.as.real);
    for (; shortest.exponent > 0; shortest.exponent--) shortest.coefficient *= 10;
    return print_plainly(shortest.coefficient, -shortest.exponent, number.as.real < 0, spelling);
  }
  if (number_is_zero(number)) return TEXT("0");
  if (number_is_nan(number)) return TEXT("NaN");
  if (!number_is_finite(number)) return number.as.real < 0 ? TEXT("-Infinity") : TEXT("Infinity");
  DigitStore store;
  Digits digits = digits_of(number, &store);
  int64_t magnitude = digits_magnitude(digits);
  int64_t plain_digits = digits.from_double ? DOUBLE_PLAIN_DIGITS : DECIMAL_DIGITS;
  char *out = spelling->bytes;
  if (digits.negative) *out++ = '-';
  if (magnitude > plain_digits || magnitude < LEAST_PLAIN_MAGNITUDE) {
    out = put_exponent(put_pointed(out, digits.text, 1), magnitude - 1);
  } else if (digits.exponent >= 0) {
    out = put_zeros(put(out, digits.text), digits.exponent);
  } else if (magnitude > 0) {
    out = put_pointed(out, digits.text, (size_t)magnitude);
  } else {
    out = put(put_zeros(put(out, TEXT("0.")), -magnitude), digits.text);
  }
  return text_between(spelling->bytes, out);
}

Text number_to_text(Context *context, Number number) {
  NumberSpelling spelling;
  Text text = number_print(number, &spelling);
  spend_on_digits(context, number);
  spend(context, 2 + text.length);
  return text_copy(context, text);
}
