// Matching the arguments of a call to the signature of its function.
#ifndef RULEMATH_JSONATA_RUN_ARGUMENTS_H
#define RULEMATH_JSONATA_RUN_ARGUMENTS_H

#include "jsonata/run/procedure.h"

// Leaves the call with the arguments that the function is to see: the context value in place of
// one left out, and an array in place of a single item.
//
// Under "nulls": "sql" a built-in function takes null for an empty list, and passes over null in a
// list of one type. For any other null that it does not take this gives false: the result is null.
bool fit_arguments(Invocation *call);

// Such as "number or string", for a set of TAKES_ bits.
const char *type_names(Context *context, uint32_t types);

// An argument that the function cannot do without.
Value required_argument(const Invocation *call, size_t index);

// The same for a number, rounded down. It must fit 64 bits.
int64_t floored_argument(const Invocation *call, size_t index);

#endif
