#include "base/sort.h"

typedef struct {
  Context *context;
  OutOfOrder out_of_order;
  void *items;
  uint32_t *spare;
} Sorter;

static void sort_range(const Sorter *sorter, uint32_t *order, size_t count) {
  if (count < 2) return;
  check_stack(sorter->context);
  size_t half = count / 2;
  sort_range(sorter, order, half);
  sort_range(sorter, order + half, count - half);
  memcpy(sorter->spare, order, half * sizeof *order);
  size_t right = half;
  for (size_t left = 0, out = 0; left < half; out++) {
    spend(sorter->context, 1);
    bool swap =
        right < count && sorter->out_of_order(sorter->items, sorter->spare[left], order[right]);
    order[out] = swap ? order[right++] : sorter->spare[left++];
  }
}

const uint32_t *sort_order(Context *context, size_t count, OutOfOrder out_of_order, void *items) {
  uint32_t *order = NEW_ARRAY(context, uint32_t, count);
  for (size_t i = 0; i < count; i++) order[i] = (uint32_t)i;
  Sorter sorter = {context, out_of_order, items, NEW_ARRAY(context, uint32_t, count / 2)};
  sort_range(&sorter, order, count);
  return order;
}
