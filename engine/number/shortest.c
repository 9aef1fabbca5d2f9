// A double stands for an interval: everything nearer to it than to its neighbours. This scales
// the double and both ends by a power of ten, exactly, to integers of about 18 digits, and then
// drops digits for as long as the interval still holds an integer.
#include "number/shortest.h"

#include <math.h>
#include <string.h>

#include "base/compiler.h"
#include "number/powers.h"

// 5^18 is the largest step that the table of tens gives. 20 limbs hold 2^55 * 5^342.
enum { STEP = LAST_INTEGER_POWER, LIMBS = 20 };

typedef struct {
  uint64_t floor;
  bool exact;
} Scaled;

typedef struct {
  uint64_t limbs[LIMBS];
  int count;
} Big;

static uint64_t power_of_five(int exponent) {
  return (uint64_t)integer_powers_of_ten[exponent] >> exponent;
}

static void big_multiply(Big *big, uint64_t factor) {
  Uint128 carry = 0;
  for (int i = 0; i < big->count; i++, carry >>= 64) {
    carry += (Uint128)big->limbs[i] * factor;
    big->limbs[i] = (uint64_t)carry;
  }
  if (carry) big->limbs[big->count++] = (uint64_t)carry;
}

// Returns whether the division was exact.
static bool big_divide(Big *big, uint64_t divisor) {
  Uint128 rest = 0;
  for (int i = big->count; i-- > 0;) {
    rest = rest << 64 | big->limbs[i];
    big->limbs[i] = (uint64_t)(rest / divisor);
    rest -= (Uint128)big->limbs[i] * divisor;
  }
  if (big->count > 1 && big->limbs[big->count - 1] == 0) big->count--;
  return rest == 0;
}

static int at_most(int value, int bound) { return value < bound ? value : bound; }

static NEVER_INLINE Scaled scale_big(uint64_t mantissa, int twos, int fives) {
  Big big = {{mantissa}, 1};
  bool exact = true;
  for (int left = fives; left > 0; left -= STEP)
    big_multiply(&big, power_of_five(at_most(left, STEP)));
  for (int left = twos; left > 0; left -= 63) big_multiply(&big, UINT64_C(1) << at_most(left, 63));
  for (int left = -fives; left > 0; left -= STEP) {
    exact &= big_divide(&big, power_of_five(at_most(left, STEP)));
  }
  int shift = twos < 0 ? -twos : 0;
  const uint64_t *limb = big.limbs;
  for (; shift >= 64; shift -= 64) exact &= *limb++ == 0;
  Uint128 top = (Uint128)limb[1] << 64 | limb[0];
  return (Scaled){(uint64_t)(top >> shift), exact && top >> shift << shift == top};
}

// mantissa * 2^twos * 5^fives, whose floor fits 64 bits.
static ALWAYS_INLINE Scaled scale(uint64_t mantissa, int twos, int fives) {
  if (fives < 0 || fives > 30 || twos > 0) return scale_big(mantissa, twos, fives);
  Uint128 product = (Uint128)mantissa * power_of_five(fives / 2) * power_of_five(fives - fives / 2);
  return (Scaled){(uint64_t)(product >> -twos), product >> -twos << -twos == product};
}

static Shortest strip_zeros(uint64_t coefficient, int exponent) {
  for (; coefficient % 10000 == 0; exponent += 4) coefficient /= 10000;
  for (; coefficient % 10 == 0; exponent++) coefficient /= 10;
  return (Shortest){coefficient, exponent};
}

// The size of a double is mantissa * 2^twos.
typedef struct {
  uint64_t mantissa;
  int twos;
} Binary;

#define HIDDEN_BIT (UINT64_C(1) << 52)
enum { LEAST_TWOS = -1074 };

static Binary binary_of(double size) {
  uint64_t bits;
  memcpy(&bits, &size, sizeof bits);
  int biased = (int)(bits >> 52);
  if (biased == 0) return (Binary){bits, LEAST_TWOS};
  return (Binary){bits % HIDDEN_BIT + HIDDEN_BIT, LEAST_TWOS + biased - 1};
}

static Shortest search_interval(double real) {
  Binary binary = binary_of(real);
  uint64_t mantissa = binary.mantissa;
  // In quarters of the last place: the gap below a power of two is half the gap above.
  int twos = binary.twos - 2;
  uint64_t below = mantissa == HIDDEN_BIT && binary.twos > LEAST_TWOS ? 1 : 2;
  // Makes one quarter worth 10 to 100 units; 78913 / 2^18 is log10(2).
  int tens = 1 - ((twos * 78913) >> 18);
  Scaled low = scale(4 * mantissa - below, twos + tens, tens);
  Scaled middle = scale(4 * mantissa, twos + tens, tens);
  Scaled high = scale(4 * mantissa + 2, twos + tens, tens);

  // A reader sends ties to the even mantissa, so an even one owns the ends of its interval.
  bool owns_ends = mantissa % 2 == 0;
  uint64_t first = low.floor + !(low.exact && owns_ends);
  uint64_t last = high.floor - (high.exact && !owns_ends);
  uint64_t nearest = middle.floor;
  uint64_t dropped = 0;
  bool is_tie_possible = middle.exact;
  int exponent = -tens;
  for (; (first + 9) / 10 <= last / 10; exponent++) {
    first = (first + 9) / 10;
    last /= 10;
    is_tie_possible &= dropped == 0;
    dropped = nearest % 10;
    nearest /= 10;
  }
  nearest += dropped > 5 || (dropped == 5 && (!is_tie_possible || nearest % 2 == 1));
  return (Shortest){nearest < first ? first : nearest > last ? last : nearest, exponent};
}

Shortest shortest_decimal(double real) {
  real = fabs(real);
  if (real == 0) return (Shortest){0, 0};
  // Most data has few decimals. Two decimals of 15 digits never share a double, so one that
  // reads back is the answer.
  if (real < 1e9) {
    int64_t millionths = (int64_t)(real * 1e6 + 0.5);
    if ((double)millionths / 1e6 == real) return strip_zeros((uint64_t)millionths, -6);
  }
  return search_interval(real);
}

bool shortest_is_above(double real, Shortest shortest) {
  Binary binary = binary_of(fabs(real));
  int tens = -shortest.exponent;
  return scale_big(binary.mantissa, binary.twos + tens, tens).floor < shortest.coefficient;
}
