// A rule set's rules in memory, filed in a Sieve (match/sieve.h) by their conditions. It gives the
// rules that match a document, each judged as a call of jl_test would judge it.
//
// The index is derived from the shadow tables, and belongs to one table on one connection;
// rule_set_changes.c keeps it current. It holds each rule's text, and the program of each that has
// been a candidate, up to a bound. A rule that is removed only gets a mark.
#ifndef RULEMATH_EXT_RULE_SET_INDEX_H
#define RULEMATH_EXT_RULE_SET_INDEX_H

#include "language/language.h"

typedef struct RuleIndex RuleIndex;

// A rule set is as large as its user makes it, so only the work on one rule has a budget.
static inline void context_lift_limits(Context *context) {
  context_set_limits(context, INT64_MAX, SIZE_MAX / 2);
}

// The options last as long as the index. It takes memory from the allocator of the context's arena.
RuleIndex *rule_index_new(Context *context, const Options *options);

// Takes NULL too.
void rule_index_free(RuleIndex *index);

// Adds or replaces a rule, or removes it if its bytes are NULL. After a failure the index can only
// be freed.
void rule_index_put(Context *context, RuleIndex *index, int64_t rowid, Source rule);

// Whether removed rules take up more of it than the others.
bool rule_index_is_mostly_waste(const RuleIndex *index);

typedef struct {
  int64_t *items;
  size_t count;
} Rowids;

// In order, and in the context's arena. `options` are those of the index, but for `now`.
Rowids rule_index_match(Context *context, RuleIndex *index, const Options *options,
                        Source document);

// Raises if the rule does not compile. Gives whether it has a condition to be filed by.
bool rule_is_indexed(Context *context, const Options *options, Source rule);

#endif
