// What the operators that round have in common with those that allocate and format.
#ifndef RULEMATH_JSONLOGIC_OPERATORS_MATH_H
#define RULEMATH_JSONLOGIC_OPERATORS_MATH_H

#include "jsonlogic/coerce.h"

static inline Rounding rounding_by(RoundMode mode) { return (Rounding){mode, .drop_noise = true}; }

// A count of places, which is 0 if it is left out. Read it after the other numeric operands.
static ALWAYS_INLINE int64_t operand_places(Operands *operands, size_t index) {
  if (index >= operands->count) return 0;
  Number places = operand_number(operands, index);
  if (places.kind != NUMBER_INTEGER && !operands->not_numeric && !number_is_whole(places)) {
    logic_fail_argument(operands->context, operands->node, "a whole number of places",
                        operands->values[index]);
  }
  return number_to_index(places);
}

#endif
