// A matcher is a function from a string to its first match: an object with `match`, `start`, `end`,
// `groups` and a function `next`. A regular expression is one, and a user may write another.
// Offsets in those objects count UTF-16 code units, as the reference does.
#ifndef RULEMATH_JSONATA_RUN_MATCHER_H
#define RULEMATH_JSONATA_RUN_MATCHER_H

#include "jsonata/run/procedure.h"
#include "regex/regex.h"

Evaluator evaluate_regex;

// A walk through the matches of one subject.
typedef struct {
  const Invocation *caller;
  Value matcher;
  Text subject;
  size_t start, end; // the current match, in bytes

  RegexSearch *search; // for a regular expression, which needs no objects
  RegexMatch found;
  Value object;                        // for any other matcher
  size_t counted_bytes, counted_units; // one offset in both measures
} Matches;

// These two return whether there is a match.
bool matches_start(Matches *matches, const Invocation *caller, Value matcher, Text subject);
bool matches_next(Matches *matches);

// The parts of the current match. A group that took no part, or is not there, is UNDEFINED.
Value matches_text(const Matches *matches);
Value matches_index(Matches *matches);
size_t matches_group_count(const Matches *matches);
Value matches_group(const Matches *matches, size_t index);
Value matches_groups(const Matches *matches);
Value matches_object(Matches *matches);

#endif
