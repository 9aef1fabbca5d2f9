// Finds the known name nearest to a misspelled one:
//
//   Suggestion suggestion = {.wanted = name};
//   for (...) suggestion_offer(&suggestion, known[i]);
//   fail(context, code, "%s is not known%s", QUOTED(name), suggestion_hint(&suggestion));
#ifndef RULEMATH_BASE_SUGGEST_H
#define RULEMATH_BASE_SUGGEST_H

#include "base/error.h"

typedef struct {
  Text wanted;
  Text best;
  size_t cost;
  char hint[ERROR_EXCERPT_SIZE + 32];
} Suggestion;

// Returns the steps that it took, which a caller spends if a user can make it loop.
size_t suggestion_offer(Suggestion *suggestion, Text known);

// ` (did you mean "name"?)`, or nothing when no name was near enough to help.
const char *suggestion_hint(Suggestion *suggestion);

#endif
