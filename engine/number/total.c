#include "number/total.h"

#include "number/powers.h"

enum {
  WIDTH = LAST_INTEGER_POWER, // the digits of a column
  // Columns are numbered from the one that holds decimal128's smallest digit.
  UNITS_COLUMN = -DECIMAL_LEAST_EXPONENT / WIDTH + 1,
  ALL_COLUMNS = UNITS_COLUMN + DECIMAL_MOST_MAGNITUDE / WIDTH + 1,
  FIRST_NEAR_COLUMN = UNITS_COLUMN - TOTAL_NEAR_COLUMNS / 2,
  CARRY_COLUMNS = 2, // what 128 bits can carry past the last column
};

#define BASE INT64_C(1000000000000000000)

static NEVER_INLINE void widen(Context *context, Total *total) {
  Column *all = context->arena->allocator->resize(NULL, ALL_COLUMNS * sizeof(Column));
  if (!all) fail_fatally(context, FAILURE_MEMORY);
  total->all = memset(all, 0, ALL_COLUMNS * sizeof(Column));
  memcpy(all + FIRST_NEAR_COLUMN, total->near, sizeof total->near);
}

static void add_to_column(Context *context, Total *total, int column, Column amount) {
  if (amount == 0) return;
  if (!total->all && (unsigned)(column - FIRST_NEAR_COLUMN) < TOTAL_NEAR_COLUMNS) {
    total->near[column - FIRST_NEAR_COLUMN] += amount;
    return;
  }
  if (!total->all) widen(context, total);
  total->all[column] += amount;
}

// Adds coefficient * 10^exponent, which lies across two columns.
static void add_scaled(Context *context, Total *total, int64_t coefficient, int exponent) {
  int digit = exponent + UNITS_COLUMN * WIDTH;
  int64_t unit = integer_powers_of_ten[WIDTH - digit % WIDTH];
  int64_t low = coefficient % unit * integer_powers_of_ten[digit % WIDTH];
  add_to_column(context, total, digit / WIDTH, low);
  add_to_column(context, total, digit / WIDTH + 1, coefficient / unit);
}

void total_add(Context *context, Total *total, Number number, int times) {
  total->count += times;
  if (number.kind == NUMBER_INTEGER) {
    add_to_column(context, total, UNITS_COLUMN, (Column)number.as.integer * times);
  } else if (!number_is_finite(number)) {
    total->infinities[number_is_negative(number)] += times;
  } else {
    DecimalParts parts = decimal_parts(number);
    int64_t sign = parts.negative ? -times : times;
    if (parts.coefficient >= BASE) {
      add_scaled(context, total, sign * (int64_t)(parts.coefficient / BASE),
                 parts.exponent + WIDTH);
      parts.coefficient %= BASE;
    }
    add_scaled(context, total, sign * (int64_t)parts.coefficient, parts.exponent);
  }
}

// Writes sign times the columns, with carries, leftward from `end`. Returns false if that is below
// zero.
static bool write_columns(const Column *columns, int count, int sign, char *end) {
  Column carry = 0;
  for (int i = 0; i < count + CARRY_COLUMNS; i++) {
    Column amount = i < count ? carry + sign * columns[i] : carry;
    carry = amount / BASE;
    int64_t rest = (int64_t)(amount - carry * BASE);
    if (rest < 0) {
      rest += BASE;
      carry--;
    }
    end -= WIDTH;
    memset(end, '0', WIDTH);
    for (char *at = end + WIDTH; rest > 0; rest /= 10) *--at = (char)('0' + rest % 10);
  }
  return carry == 0;
}

static Digits exact_digits(Context *context, const Total *total) {
  const Column *columns = total->all ? total->all : total->near;
  int first = total->all ? 0 : FIRST_NEAR_COLUMN;
  int count = total->all ? ALL_COLUMNS : TOTAL_NEAR_COLUMNS;
  while (count > 0 && columns[count - 1] == 0) count--;
  for (; count > 0 && *columns == 0; columns++, first++) count--;
  size_t length = (size_t)(count + CARRY_COLUMNS) * WIDTH;
  char *bytes = allocate(context, length);
  bool negative = !write_columns(columns, count, 1, bytes + length);
  if (negative) write_columns(columns, count, -1, bytes + length);
  return digits_make((Text){bytes, length}, (int64_t)(first - UNITS_COLUMN) * WIDTH, negative);
}

static Number divide(Context *context, const Total *total, int64_t divisor) {
  if (total->infinities[0] > 0) return number_double(total->infinities[1] > 0 ? NAN : INFINITY);
  if (total->infinities[1] > 0) return number_double(-INFINITY);
  Digits digits = exact_digits(context, total);
  if (divisor > 1) {
    DigitStore store;
    Digits count = digits_of(number_integer(divisor), &store);
    int64_t last_power = digits_magnitude(digits) - digits_magnitude(count) - DECIMAL_DIGITS - 1;
    digits = digits_divide(context, digits, count, last_power);
  }
  return decimal_from_digits(context, digits);
}

Number total_sum(Context *context, const Total *total) { return divide(context, total, 1); }

Number total_mean(Context *context, const Total *total) {
  return divide(context, total, total->count);
}

void total_free(Total *total, const Allocator *allocator) {
  if (total->all) allocator->release(total->all);
}
