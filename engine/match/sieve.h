// A Sieve holds many conditions, and finds those that a document meets without trying each.
//
// It is a tree of stages. A rule is filed at the end of a chain of stages, one for each of its
// tests, and rules that start with the same tests share those stages. So the rules for one country
// and tier lie under one stage, where a tree of intervals tells their price bands apart. A stage
// has a branch for each field that is tested next, and a document follows every span of a branch
// that holds one of its readings. All spans of one test lead to the same stage, so lists do not
// multiply.
//
// A sieve only grows, and lies in an arena that its owner keeps.
#ifndef RULEMATH_MATCH_SIEVE_H
#define RULEMATH_MATCH_SIEVE_H

#include "match/condition.h"

typedef struct Sieve Sieve;

// The owner's record of a rule starts with this, zeroed.
typedef struct {
  uint64_t search; // the last that found it
} Entry;

typedef struct {
  Entry **items;
  size_t count, capacity;
} Entries;

// These two allocate the sieve in the context's arena. It keeps nothing of the condition. A sieve
// in which adding has failed may be missing that entry.
Sieve *sieve_new(Context *context);
void sieve_add(Context *context, Sieve *sieve, const Condition *condition, Entry *entry);

// Each entry whose condition the document meets, and perhaps others, once and in no order. The
// context's arena may be another.
Entries sieve_search(Context *context, Sieve *sieve, Value document);

#endif
