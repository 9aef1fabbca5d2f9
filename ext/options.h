// Options arguments: a flat JSON object, read with cJSON.
#ifndef RULEMATH_EXT_OPTIONS_H
#define RULEMATH_EXT_OPTIONS_H

#include <cjson/cJSON.h>

#include "language/language.h"

// Calls `take` for each member. Its key is one of `keys`, a list that ends with NULL, and any
// other key is an error. A NULL source has no members. The member lasts only during `take`.
typedef void (*TakeOption)(Context *context, const cJSON *member, void *target);
void options_read(Context *context, Source source, const char *const *keys, TakeOption take,
                  void *target);

// The index of the member's value in `choices`, which ends with NULL.
int option_choice(Context *context, const cJSON *member, const char *const *choices);

// The member's string, copied to the arena.
Text option_text(Context *context, const cJSON *member);

// The value of a `rounding` member.
RoundMode option_rounding(Context *context, const cJSON *member);

// The options of a rule or an expression.
Options options_for(Context *context, Source source, const Language *language);

#endif
