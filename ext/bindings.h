// JSONata's bindings argument: an object whose keys become variables.
#ifndef RULEMATH_EXT_BINDINGS_H
#define RULEMATH_EXT_BINDINGS_H

#include "call.h"

// The object, or UNDEFINED for NULL. A key "$rate" also binds `rate`,
// unless that is a key too.
Value bindings_read(Call *call);

#endif
