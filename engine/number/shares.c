#include "number/shares.h"

#include "base/sort.h"
#include "number/round_digits.h"

typedef struct {
  Context *context;
  Digits *remainders; // what each part lost, times the sum of the weights
} Losses;

static bool lost_less(void *items, size_t left, size_t right) {
  const Losses *losses = items;
  return digits_compare(losses->context, losses->remainders[left], losses->remainders[right]) ==
         ORDER_LESS;
}

static Digits subtract(Context *context, Digits left, Digits right) {
  right.negative = !right.negative;
  return digits_add(context, left, right);
}

void shares_allocate(Context *context, Digits total, Digits *weights, size_t count,
                     int64_t places) {
  Digits sum = DIGITS_ZERO;
  for (size_t i = 0; i < count; i++) sum = digits_add(context, sum, weights[i]);
  Digits *parts = weights;
  Digits size = digits_make(total.text, total.exponent, false);
  Digits spare = size;
  Losses losses = {context, NEW_ARRAY(context, Digits, count)};
  for (size_t i = 0; i < count; i++) {
    Digits product = digits_multiply(context, size, weights[i]);
    parts[i] = digits_round_places(context, digits_divide(context, product, sum, -places), places,
                                   (Rounding){ROUND_DOWN, false});
    losses.remainders[i] = subtract(context, product, digits_multiply(context, parts[i], sum));
    spare = subtract(context, spare, parts[i]);
  }
  // Each part lost less than a unit, so fewer are spare than there are parts.
  int64_t units = 0;
  digits_to_integer(digits_make(spare.text, spare.exponent + places, false), &units);
  const uint32_t *order = sort_order(context, count, lost_less, &losses);
  for (int64_t i = 0; i < units; i++) {
    parts[order[i]] = digits_add(context, parts[order[i]], digits_make(TEXT("1"), -places, false));
  }
  for (size_t i = 0; i < count; i++) parts[i].negative = total.negative && parts[i].text.length > 0;
}
