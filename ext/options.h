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

// An options argument that is not NULL, with its keys unchecked.
Object *options_object(Context *context, Source source);

// The index of the member's value in `choices`, which ends with NULL.
int option_choice(Context *context, const cJSON *member, const char *const *choices);

// The member's string, copied to the arena.
Text option_text(Context *context, const cJSON *member);

// The value of a `rounding` member.
RoundMode option_rounding(Context *context, const cJSON *member);

// The value of a `result` member.
ResultKind option_result(Context *context, const cJSON *member);

// The value of `now`, in milliseconds.
int64_t option_now(Context *context, Value value);

// The options of a rule or an expression. They may point into the source.
Options options_for(Context *context, Source source, const Language *language);

// JSONLogic's, where `columns` is a key too. That and `define` are left for the caller to read.
Options options_of_where(Context *context, Source source);

bool option_is_known(const Language *language, Text name);

static inline size_t limit_as_size(int64_t limit) {
  return (uint64_t)limit < SIZE_MAX ? (size_t)limit : SIZE_MAX;
}

// Puts a call under the options: its number mode, clock and limits.
static ALWAYS_INLINE void options_apply(Context *context, const Options *options,
                                        const Language *language) {
  context->decimal = options->numbers == NUMBERS_DECIMAL;
  context->has_now = options->has_now;
  context->now = options->now;
  context->limit_code = language->limit_code;
  context_set_limits(context, options->max_steps, limit_as_size(options->max_memory));
  if (UNLIKELY(options->max_stack)) context_limit_stack(context, limit_as_size(options->max_stack));
}

// The same with no clock, and with no fewer steps and bytes than the defaults.
void options_apply_to_compiling(Context *context, const Options *options, const Language *language);

// Whether the program may read a variable that is named as one of these options.
bool options_may_be_read(Context *context, Source source, const Language *language,
                         const Program *program);

#endif
