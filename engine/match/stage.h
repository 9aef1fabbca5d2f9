// The parts of a Sieve, for the files that build and search one.
#ifndef RULEMATH_MATCH_STAGE_H
#define RULEMATH_MATCH_STAGE_H

#include "match/intervals.h"
#include "match/sieve.h"

// A field that some test names, with its readings in the document of one search.
typedef struct {
  Field field;
  bool reads_numbers, reads_text; // whether any span asks for that reading
  uint64_t search;
  List readings;
} Probe;

typedef struct Branch {
  Probe *probe;
  Interval *intervals; // whose targets are stages
  struct Branch *next;
} Branch;

typedef struct Filing {
  Entry *entry;
  struct Filing *next;
} Filing;

typedef struct {
  Branch *branches;
  Filing *filings;
  uint64_t search; // the last that came here
  size_t span_count;
  Span spans[]; // of the test that leads here
} Stage;

struct Sieve {
  Stage *root;
  Object *probes;   // by the field's name
  Object *branches; // by their stage and probe
  uint64_t searches;
};

#endif
