// The two things that make a result depend on more than its arguments: the clock and chance.
// A pure expression is refused both, unless the option `now` stands in for the clock.
#ifndef RULEMATH_JSONATA_LIBRARY_CHANCE_H
#define RULEMATH_JSONATA_LIBRARY_CHANCE_H

#include "jsonata/library/library.h"

// Milliseconds since 1970. It stands still during a call from SQL.
int64_t clock_read(const Invocation *call);

uint64_t chance_draw(const Invocation *call);

// Whether a call that is sure to run a built-in function always draws.
bool call_draws(const Node *call);

// Raises if such a call always needs one of the two.
void refuse_if_impure(Context *context, const Node *call, const Options *options);

#endif
