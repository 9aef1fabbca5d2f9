#include "number/digits.h"

#include <math.h>
#include <stdlib.h>

#include "number/powers.h"

// No midpoint between two doubles has more significant digits than this.
enum { DOUBLE_DECIDING_DIGITS = 770 };
#define EXPONENT_BOUND INT64_C(100000000000)

Digits digits_make(Text text, int64_t exponent, bool negative) {
  for (; text.length > 0 && text.bytes[text.length - 1] == '0'; exponent++) text.length--;
  while (text.length > 0 && text.bytes[0] == '0') text = text_slice(text, 1, text.length);
  return (Digits){text, text.length ? exponent : 0, negative, false};
}

static Text take_digits(Text text, size_t *at) {
  size_t start = *at;
  while (*at < text.length && is_digit(text.bytes[*at])) ++*at;
  return text_slice(text, start, *at);
}

static bool take(Text text, size_t *at, char wanted) {
  bool found = *at < text.length && text.bytes[*at] == wanted;
  *at += found;
  return found;
}

// Returns whether the sign is a minus.
static bool take_sign(Text text, size_t *at) { return !take(text, at, '+') && take(text, at, '-'); }

bool digits_parse(Context *context, Text text, Digits *digits) {
  size_t at = 0;
  bool negative = take_sign(text, &at);
  Text whole = take_digits(text, &at);
  Text fraction = take(text, &at, '.') ? take_digits(text, &at) : TEXT("");
  bool is_number = whole.length + fraction.length > 0;
  int64_t exponent = 0;
  if (take(text, &at, 'e') || take(text, &at, 'E')) {
    bool is_small = take_sign(text, &at);
    Text power = take_digits(text, &at);
    is_number &= power.length > 0;
    for (size_t i = 0; i < power.length && exponent < EXPONENT_BOUND; i++) {
      exponent = exponent * 10 + (power.bytes[i] - '0');
    }
    if (is_small) exponent = -exponent;
  }
  spend(context, at / 4);
  if (!is_number || at != text.length) return false;
  if (fraction.length > 0) {
    char *joined = allocate(context, whole.length + fraction.length);
    memcpy(joined, whole.bytes, whole.length);
    memcpy(joined + whole.length, fraction.bytes, fraction.length);
    whole = (Text){joined, whole.length + fraction.length};
  }
  *digits = digits_make(whole, exponent - (int64_t)fraction.length, negative);
  return true;
}

// Takes at most 19 digits.
static uint64_t coefficient_of(Text text) {
  uint64_t coefficient = 0;
  for (size_t i = 0; i < text.length; i++)
    coefficient = coefficient * 10 + digit_value(text.bytes[i]);
  return coefficient;
}

// strtod rounds correctly, and with no decimal point in its input the locale cannot matter.
static NEVER_INLINE double convert_with_library(Digits digits) {
  int64_t magnitude = digits_magnitude(digits);
  if (magnitude > 310 || magnitude < -330) return magnitude > 0 ? INFINITY : 0;
  char spelling[DOUBLE_DECIDING_DIGITS + 16];
  size_t count = digits.text.length;
  if (count > DOUBLE_DECIDING_DIGITS) count = DOUBLE_DECIDING_DIGITS;
  memcpy(spelling, digits.text.bytes, count);
  if (count < digits.text.length) spelling[count++] = '1';
  int exponent = (int)(magnitude - (int64_t)count);
  spelling[count++] = 'e';
  spelling[count++] = exponent < 0 ? '-' : '+';
  for (int unit = 1000; unit > 0; unit /= 10)
    spelling[count++] = (char)('0' + abs(exponent) / unit % 10);
  spelling[count] = '\0';
  return strtod(spelling, NULL);
}

double digits_to_double(Digits digits) {
  double real;
  if (digits.text.length > 16 ||
      !scale_exactly(coefficient_of(digits.text), digits.exponent, &real)) {
    real = convert_with_library(digits);
  }
  return digits.negative ? -real : real;
}

bool digits_to_integer(Digits digits, int64_t *integer) {
  if (digits.exponent < 0 || digits_magnitude(digits) > 19) return false;
  uint64_t size = coefficient_of(digits.text) * (uint64_t)integer_powers_of_ten[digits.exponent];
  if (size > (uint64_t)INT64_MAX + digits.negative) return false;
  *integer = (int64_t)(digits.negative ? 0 - size : size);
  return true;
}

static char *zeros(Context *context, size_t count) {
  char *digits = allocate(context, count);
  return memset(digits, '0', count);
}

static Order compare_sizes(Context *context, Digits left, Digits right) {
  size_t shared = left.text.length < right.text.length ? left.text.length : right.text.length;
  spend_bytes(context, shared);
  int64_t order = shared > 0 ? digits_magnitude(left) - digits_magnitude(right) : 0;
  if (order == 0 && shared > 0) order = memcmp(left.text.bytes, right.text.bytes, shared);
  if (order == 0) order = (int64_t)left.text.length - (int64_t)right.text.length;
  return (Order)((order > 0) - (order < 0));
}

Order digits_compare(Context *context, Digits left, Digits right) {
  bool negative = left.negative && left.text.length > 0;
  if (negative != (right.negative && right.text.length > 0)) {
    return negative ? ORDER_LESS : ORDER_GREATER;
  }
  return negative ? compare_sizes(context, right, left) : compare_sizes(context, left, right);
}

Digits digits_add(Context *context, Digits left, Digits right) {
  bool is_left_larger = compare_sizes(context, left, right) != ORDER_LESS;
  Digits larger = is_left_larger ? left : right;
  Digits smaller = is_left_larger ? right : left;
  if (smaller.text.length == 0) return larger.text.length > 0 ? larger : DIGITS_ZERO;
  int64_t exponent = left.exponent < right.exponent ? left.exponent : right.exponent;
  size_t count = count_as_size((uint64_t)(digits_magnitude(larger) - exponent + 1));
  spend(context, 1 + count / 2);
  char *sum = allocate(context, count);
  int sign = left.negative == right.negative ? 1 : -1;
  int carry = 0;
  for (int64_t i = 0; i < (int64_t)count; i++) {
    int column = digits_at(larger, exponent + i) + sign * digits_at(smaller, exponent + i) + carry;
    carry = column < 0 ? -1 : column / 10;
    sum[count - 1 - (size_t)i] = (char)('0' + column - 10 * carry);
  }
  Digits digits = digits_make((Text){sum, count}, exponent, larger.negative);
  return digits.text.length > 0 ? digits : DIGITS_ZERO;
}

Digits digits_multiply(Context *context, Digits left, Digits right) {
  size_t count = left.text.length + right.text.length;
  char *product = zeros(context, count);
  for (size_t i = left.text.length; i-- > 0;) {
    spend(context, 1 + right.text.length / 8);
    int carry = 0;
    for (size_t j = right.text.length; j-- > 0; carry /= 10) {
      carry += (left.text.bytes[i] - '0') * (right.text.bytes[j] - '0') + product[i + j + 1] - '0';
      product[i + j + 1] = (char)('0' + carry % 10);
    }
    product[i] = (char)('0' + carry);
  }
  return digits_make((Text){product, count}, left.exponent + right.exponent,
                     left.negative != right.negative);
}

// Long division in place: `work` becomes the remainder, and has a zero before its first digit.
static void divide_long(Context *context, char *work, Text divisor, char *quotient, size_t count) {
  for (size_t i = 0; i < count; i++) {
    char *window = work + i + 1;
    for (quotient[i] = '0'; window[-1] > '0' || memcmp(window, divisor.bytes, divisor.length) >= 0;
         quotient[i]++) {
      spend(context, 1 + divisor.length / 8);
      int borrow = 0;
      for (size_t j = divisor.length; j-- > 0;) {
        int difference = window[j] - divisor.bytes[j] - borrow;
        borrow = difference < 0;
        window[j] = (char)('0' + difference + 10 * borrow);
      }
      window[-1] = (char)(window[-1] - borrow);
    }
    spend(context, 1 + divisor.length / 64);
  }
}

Digits digits_divide(Context *context, Digits dividend, Digits divisor, int64_t last_power) {
  bool negative = dividend.negative != divisor.negative;
  if (dividend.text.length == 0) return digits_make(TEXT(""), 0, negative);
  int64_t wanted = digits_magnitude(dividend) - digits_magnitude(divisor) - last_power + 1;
  if (wanted <= 0) return digits_make(TEXT("1"), last_power - 1, negative);
  size_t count = count_as_size((uint64_t)wanted);
  spend(context, count);
  size_t size = count + divisor.text.length;
  if (size <= dividend.text.length) size = dividend.text.length + 1;
  char *work = zeros(context, size);
  memcpy(work + 1, dividend.text.bytes, dividend.text.length);
  char *quotient = allocate(context, count + 1);
  divide_long(context, work, divisor.text, quotient, count);
  quotient[count] = digits_make((Text){work, size}, 0, false).text.length > 0 ? '1' : '0';
  return digits_make((Text){quotient, count + 1}, last_power - 1, negative);
}
