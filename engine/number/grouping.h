// Whether the digits of a whole part are grouped as people write them: a first group of one to
// three digits and then threes, or twos that end in a three as in India; or a first group of up to
// four and then two or more fours, as in China. The first digit is not zero. Nothing else counts,
// so that another country's 1.5, 0.125 or 1.0825 is refused and not read as a large number.
#ifndef RULEMATH_NUMBER_GROUPING_H
#define RULEMATH_NUMBER_GROUPING_H

#include "base/text.h"

// The groups so far. All zero is none.
typedef struct {
  size_t count;
  size_t first, middle, last; // their sizes; `middle` is that of all between the two, or 0
  bool is_irregular;
} Groups;

// Takes the ASCII digits of the next group.
static ALWAYS_INLINE void groups_add(Groups *groups, Text digits) {
  if (groups->count == 0) {
    groups->first = digits.length;
    groups->is_irregular = digits.length == 0 || digits.bytes[0] == '0';
  } else if (groups->count > 1) {
    groups->is_irregular |= groups->middle != 0 && groups->middle != groups->last;
    groups->middle = groups->last;
  }
  groups->last = digits.length;
  groups->count++;
}

// One group has no separator, and is always valid.
static ALWAYS_INLINE bool groups_are_valid(const Groups *groups) {
  if (groups->count < 2) return true;
  if (groups->is_irregular || groups->first > groups->last) return false;
  if (groups->last == 4) return groups->middle == 4;
  return groups->last == 3 && (groups->count == 2 || groups->middle == 2 || groups->middle == 3);
}

#endif
