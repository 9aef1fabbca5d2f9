#include "number/exponential.h"

#include <math.h>

#include "number/powers.h"
#include "number/round_digits.h"

enum {
  LIMB_DIGITS = 9,
  LIMB_BASE = 1000000000,
  LIMBS = 12,
  FIXED_DIGITS = LIMBS * LIMB_DIGITS,
  PLACES = FIXED_DIGITS - LIMB_DIGITS,
  // An exponent of 39 digits can still give a finite result, and the squarings cost five more.
  SURE_DIGITS = 50,
  SQUARINGS = 16,
  // e to a power with more digits than this is out of range.
  MOST_LOGARITHM_DIGITS = 5,
  POWER_STEPS = 600,
};

// A number from 0 to below a billion. The first limb is its whole part.
typedef struct {
  uint32_t limbs[LIMBS];
} Fixed;

static const Fixed ZERO = {{0}};
static const Fixed ONE = {{1}};
static const Fixed LN_10 = {{2, 302585092, 994045684, 17991454, 684364207, 601101488, 628772976,
                             33327900, 967572609, 677352480, 235997205, 89598298}};

static bool is_zero(Fixed value) { return memcmp(&value, &ZERO, sizeof value) == 0; }

static Fixed carried(const uint64_t columns[LIMBS]) {
  Fixed result;
  uint64_t carry = 0;
  for (int i = LIMBS - 1; i >= 0; i--) {
    carry += columns[i];
    result.limbs[i] = (uint32_t)(carry % LIMB_BASE);
    carry /= LIMB_BASE;
  }
  return result;
}

static Fixed add(Fixed left, Fixed right) {
  uint64_t columns[LIMBS];
  for (int i = 0; i < LIMBS; i++) columns[i] = left.limbs[i] + right.limbs[i];
  return carried(columns);
}

// Adds the nines' complement and one. `left` is not the smaller.
static Fixed subtract(Fixed left, Fixed right) {
  uint64_t columns[LIMBS];
  for (int i = 0; i < LIMBS; i++) columns[i] = left.limbs[i] + (LIMB_BASE - 1 - right.limbs[i]);
  columns[LIMBS - 1]++;
  return carried(columns);
}

static Fixed multiply(Fixed left, Fixed right) {
  uint64_t columns[LIMBS + 1] = {0};
  for (int i = 0; i < LIMBS; i++) {
    for (int j = 0; j < LIMBS && i + j <= LIMBS; j++) {
      columns[i + j] += (uint64_t)left.limbs[i] * right.limbs[j];
    }
  }
  columns[LIMBS - 1] += columns[LIMBS] / LIMB_BASE;
  return carried(columns);
}

static Fixed divide(Fixed value, uint32_t divisor) {
  uint64_t rest = 0;
  for (int i = 0; i < LIMBS; i++) {
    rest = rest * LIMB_BASE + value.limbs[i];
    value.limbs[i] = (uint32_t)(rest / divisor);
    rest %= divisor;
  }
  return value;
}

static Fixed times_ln_10(int64_t count) { return multiply(LN_10, (Fixed){{(uint32_t)count}}); }

static double estimate(Fixed value) {
  return value.limbs[0] + (value.limbs[1] + value.limbs[2] / 1e9) / 1e9;
}

// The size of `digits`, with its point moved so that `magnitude` digits stand left of it.
static Fixed fixed_of(Digits digits, int64_t magnitude) {
  Fixed value = ZERO;
  digits.exponent = magnitude - (int64_t)digits.text.length;
  for (int i = 0; i < FIXED_DIGITS; i++) {
    uint32_t *limb = &value.limbs[i / LIMB_DIGITS];
    *limb = *limb * 10 + (uint32_t)digits_at(digits, LIMB_DIGITS - 1 - i);
  }
  return value;
}

static Digits digits_of_fixed(Context *context, Fixed value, int64_t power_of_ten) {
  char *text = allocate(context, FIXED_DIGITS);
  for (int i = FIXED_DIGITS - 1; i >= 0; i--) {
    text[i] = (char)('0' + value.limbs[i / LIMB_DIGITS] % 10);
    value.limbs[i / LIMB_DIGITS] /= 10;
  }
  return digits_make((Text){text, FIXED_DIGITS}, power_of_ten - PLACES, false);
}

// Taylor's series, on an argument that is made small so that few terms matter.
static Fixed exponential(Fixed argument) {
  Fixed small = divide(argument, 1 << SQUARINGS);
  Fixed sum = ONE;
  Fixed term = small;
  for (uint32_t order = 2; !is_zero(term); order++) {
    sum = add(sum, term);
    term = divide(multiply(term, small), order);
  }
  for (int i = 0; i < SQUARINGS; i++) sum = multiply(sum, sum);
  return sum;
}

// -ln(fraction), from 0.1 to below 1. A guess a little too low leaves a tiny gap between 1 and
// fraction * exp(guess), and the series of -ln(1 - gap) supplies the rest.
static Fixed negated_logarithm(Fixed fraction) {
  int64_t billionths = (int64_t)(-log(estimate(fraction)) * 1e9) - 1;
  Fixed sum = carried((uint64_t[LIMBS]){0, billionths > 0 ? (uint64_t)billionths : 0});
  Fixed gap = subtract(ONE, multiply(fraction, exponential(sum)));
  Fixed power = gap;
  for (uint32_t order = 1; !is_zero(power); order++) {
    sum = add(sum, divide(power, order));
    power = multiply(power, gap);
  }
  return sum;
}

// The size of ln |base|.
static Fixed logarithm(Digits base) {
  int64_t magnitude = digits_magnitude(base);
  Fixed below_one = negated_logarithm(fixed_of(base, 0));
  return magnitude > 0 ? subtract(times_ln_10(magnitude), below_one)
                       : add(times_ln_10(-magnitude), below_one);
}

Digits digits_power(Context *context, Digits base, Digits exponent) {
  spend(context, POWER_STEPS);
  bool grows = (digits_magnitude(base) > 0) != exponent.negative;
  Digits product = digits_of_fixed(context, multiply(logarithm(base), fixed_of(exponent, 0)),
                                   digits_magnitude(exponent));
  if (product.text.length > 0 && digits_magnitude(product) > MOST_LOGARITHM_DIGITS) {
    int64_t far = integer_powers_of_ten[MOST_LOGARITHM_DIGITS];
    return digits_make(TEXT("1"), grows ? far : -far, false);
  }
  // Whole powers of ten are taken out, with a margin so that what remains is not negative.
  Fixed size = fixed_of(product, digits_magnitude(product));
  int64_t tens = (int64_t)(estimate(size) / estimate(LN_10) + (grows ? -0.5 : 1.5));
  Fixed rest = grows ? subtract(size, times_ln_10(tens)) : subtract(times_ln_10(tens), size);
  Digits power = digits_of_fixed(context, exponential(rest), grows ? tens : -tens);
  return digits_round_significant(context, power, SURE_DIGITS);
}
