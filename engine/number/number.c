#include "number/number.h"

#define INDEX_BOUND (INT64_C(1) << 62)

Number number_to_fractional(Context *context, Number number) {
  if (number.kind != NUMBER_INTEGER) return number;
  return context->decimal ? number_scaled(number.as.integer, 0)
                          : number_double((double)number.as.integer);
}

bool number_to_integer(Number number, int64_t *integer) {
  if (number.kind == NUMBER_INTEGER) {
    *integer = number.as.integer;
    return true;
  }
  if (number.kind != NUMBER_DOUBLE) {
    return decimal_is_whole(number) && decimal_truncate(number, integer);
  }
  if (!(number.as.real >= -0x1p63 && number.as.real < 0x1p63)) return false;
  *integer = (int64_t)number.as.real;
  return (double)*integer == number.as.real;
}

bool number_is_whole(Number number) {
  if (number.kind == NUMBER_INTEGER) return true;
  if (number.kind != NUMBER_DOUBLE) return decimal_is_whole(number);
  return isfinite(number.as.real) && trunc(number.as.real) == number.as.real;
}

int64_t number_to_index(Number number) {
  int64_t index = number_is_negative(number) ? -INDEX_BOUND : INDEX_BOUND;
  if (number.kind == NUMBER_INTEGER) {
    index = number.as.integer;
  } else if (number.kind != NUMBER_DOUBLE) {
    decimal_truncate(number, &index);
  } else if (!(fabs(number.as.real) >= 0x1p62)) {
    index = isnan(number.as.real) ? 0 : (int64_t)number.as.real;
  }
  return index < -INDEX_BOUND ? -INDEX_BOUND : index > INDEX_BOUND ? INDEX_BOUND : index;
}

// Converting the integer may round it onto the double, so a tie is settled as integers.
static Order compare_integer_to_double(int64_t left, double right) {
  Order order = compare_doubles((double)left, right);
  if (order != ORDER_EQUAL) return order;
  if (right >= 0x1p63) return ORDER_LESS;
  return (Order)((left > (int64_t)right) - (left < (int64_t)right));
}

Order number_compare_mixed(Number left, Number right) {
  if (left.kind == NUMBER_DOUBLE && right.kind == NUMBER_DOUBLE) {
    return compare_doubles(left.as.real, right.as.real);
  }
  if (left.kind == NUMBER_INTEGER && right.kind == NUMBER_DOUBLE) {
    return compare_integer_to_double(left.as.integer, right.as.real);
  }
  if (left.kind == NUMBER_DOUBLE && right.kind == NUMBER_INTEGER) {
    Order order = compare_integer_to_double(right.as.integer, left.as.real);
    return order == ORDER_NONE ? order : (Order)(-order);
  }
  return decimal_compare(left, right);
}
