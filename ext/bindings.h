// JSONata's bindings argument: an object whose keys become variables.
#ifndef RULEMATH_EXT_BINDINGS_H
#define RULEMATH_EXT_BINDINGS_H

#include "call.h"

// The object, or UNDEFINED for NULL. A key "$rate" also binds `rate`,
// unless that is a key too.
// They are kept for the next call, which must have the same option `max_stack`.
Value bindings_read(Call *call, int64_t max_stack);

// Both take NULL too.
void bindings_release(void *bindings);
size_t bindings_size(const struct KeptBindings *kept);

#endif
