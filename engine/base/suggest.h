// Finds the known name nearest to a misspelled one:
//
//   Suggestion suggestion = {.wanted = name};
//   for (...) suggestion_offer(&suggestion, known[i]);
//   fail(context, code, "%s is not known%s", QUOTED(name), suggestion_hint(&suggestion));
#ifndef RULEMATH_BASE_SUGGEST_H
#define RULEMATH_BASE_SUGGEST_H

#include "base/error.h"

// About what an offer costs, for a caller whose names come from a user.
enum { SUGGESTION_STEPS = 32 };

typedef struct {
  Text wanted;
  Text best;
  size_t cost;
  char hint[ERROR_EXCERPT_SIZE + 32];
} Suggestion;

void suggestion_offer(Suggestion *suggestion, Text known);

// ` (did you mean "name"?)`, or nothing when no name was near enough to help.
const char *suggestion_hint(Suggestion *suggestion);

#endif
