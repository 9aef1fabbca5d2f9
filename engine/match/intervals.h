// A balanced tree of spans that finds those around a point. Each node knows how far the spans below
// it reach, so a search costs the logarithm of their number for each one that it finds.
//
// It is an AA tree, which only grows.
#ifndef RULEMATH_MATCH_INTERVALS_H
#define RULEMATH_MATCH_INTERVALS_H

#include "match/spans.h"

typedef struct Interval {
  Span span;
  Value reach; // the highest end in this subtree
  struct Interval *left, *right;
  void *target;
  uint32_t tag; // tells equal spans apart
  uint32_t level;
} Interval;

// Adds an interval whose span, tag and target are set. An empty tree is NULL.
void intervals_add(Interval **tree, Interval *interval);

// The target of an interval with this span and tag, or NULL.
void *intervals_find(const Interval *tree, Span span, uint32_t tag);

// Visits the target of each interval that holds the point, until `visit` gives false. Gives false
// if it did.
typedef bool Visit(void *visitor, void *target);
bool intervals_around(const Interval *tree, Value point, Visit *visit, void *visitor);

#endif
