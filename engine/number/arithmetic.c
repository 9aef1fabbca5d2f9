#include "number/arithmetic.h"

#include "number/decimal_power.h"

enum { LIBRARY_STEPS = 2 };

// Whether C's / and % are defined for the pair.
static bool are_divisible_integers(Number left, Number right) {
  return both_integers(left, right) && right.as.integer != 0 &&
         !(left.as.integer == INT64_MIN && right.as.integer == -1);
}

Number number_divide(Context *context, Number left, Number right) {
  if (are_divisible_integers(left, right) && left.as.integer % right.as.integer == 0 &&
      (left.as.integer != 0 || right.as.integer > 0)) {
    return number_integer(left.as.integer / right.as.integer);
  }
  if (context->decimal) return decimal_divide(context, left, right);
  return number_double(number_to_double(left) / number_to_double(right));
}

Number number_remainder(Context *context, Number left, Number right) {
  if (are_divisible_integers(left, right)) {
    int64_t rest = left.as.integer % right.as.integer;
    return rest == 0 && left.as.integer < 0 ? number_double(-0.0) : number_integer(rest);
  }
  if (context->decimal) return decimal_remainder(context, left, right);
  double dividend = number_to_double(left);
  double divisor = number_to_double(right);
  // fmod takes a turn for each bit of the quotient.
  spend(context, fabs(dividend) > fabs(divisor) * 0x1p64 ? 256 : LIBRARY_STEPS);
  return number_double(fmod(dividend, divisor));
}

bool integer_power(int64_t base, int64_t exponent, int64_t *power) {
  for (*power = 1; exponent > 0; exponent /= 2) {
    if (exponent % 2 && __builtin_mul_overflow(*power, base, power)) return false;
    if (exponent > 1 && __builtin_mul_overflow(base, base, &base)) return false;
  }
  return true;
}

Number number_power(Context *context, Number base, Number exponent) {
  int64_t power;
  spend(context, LIBRARY_STEPS);
  if (both_integers(base, exponent) && exponent.as.integer >= 0 &&
      integer_power(base.as.integer, exponent.as.integer, &power)) {
    return number_integer(power);
  }
  // C makes these 1; JavaScript does not.
  if (!number_is_finite(exponent) &&
      number_compare(number_absolute(context, base), number_integer(1)) == ORDER_EQUAL) {
    return number_double(NAN);
  }
  if (context->decimal) return decimal_power(context, base, exponent);
  return number_double(pow(number_to_double(base), number_to_double(exponent)));
}

Number number_square_root(Context *context, Number number) {
  if (context->decimal) return decimal_square_root(context, number);
  return number_double(sqrt(number_to_double(number)));
}

Number number_negate(Context *context, Number number) {
  return number_multiply(context, number, number_integer(-1));
}

Number number_absolute(Context *context, Number number) {
  if (number.kind == NUMBER_DOUBLE) return number_from_double(context, fabs(number.as.real));
  return number_is_negative(number) ? number_negate(context, number) : number;
}

Number number_apply(Context *context, double (*function)(double), Number number) {
  spend(context, LIBRARY_STEPS);
  return number_from_double(context, function(number_to_double(number)));
}

Number number_atan2(Context *context, Number y, Number x) {
  spend(context, LIBRARY_STEPS);
  return number_from_double(context, atan2(number_to_double(y), number_to_double(x)));
}
