// Pictures for numbers, integers and dates. A constant one is compiled with the expression.
#ifndef RULEMATH_JSONATA_LIBRARY_PICTURES_H
#define RULEMATH_JSONATA_LIBRARY_PICTURES_H

#include "jsonata/library/library.h"

// Does nothing unless the function takes a picture and the call gives it a valid constant one.
void prepare_picture(Context *context, Node *call, const Procedure *builtin);

// Raises what a call would for its picture and zone, and for what it would pass over in silence: an
// unknown option, or a date in the notation of another library. An argument that is not known is
// UNDEFINED.
void check_picture(Context *context, const Procedure *builtin, const Value *given, size_t count);

// The picture in the given argument, compiled for the function that is running.
const void *picture_argument(const Invocation *call, size_t index);

#endif
