// A pattern as a tree. The grammar is that of a JavaScript literal without the u flag, with the
// leniencies of the standard's Annex B: a stray `]` or `{`, octal escapes, `\e` for `e`.
#ifndef RULEMATH_REGEX_SYNTAX_H
#define RULEMATH_REGEX_SYNTAX_H

#include "regex/character_set.h"

#define UNBOUNDED UINT32_MAX

typedef enum {
  TERM_SET,       // one character of `set`
  TERM_ANCHOR,    // `sign` is one of ^ $ b B
  TERM_REFERENCE, // to the group `number`
  TERM_SEQUENCE,  // `parts` in a row
  TERM_GROUP,     // one of `parts`, which are sequences; it captures if it has a `number`
  TERM_LOOK,      // a group that takes no text; `sign` is = or !
  TERM_REPEAT,    // its one part, from `least` to `most` times
} TermKind;

typedef struct Term {
  TermKind kind;
  char sign;
  bool behind, lazy;
  uint32_t number, least, most;
  CharacterSet set;
  struct Term **parts;
  size_t count, capacity;
  // What follows from the parts.
  uint32_t shortest; // a lower bound on the characters that it takes
  bool fixed;        // it always takes `shortest`, and means the same read in either direction
  bool refers;       // it holds a reference
  size_t captures;   // groups in it, itself included
} Term;

// A pattern with what is needed to complain about it.
typedef struct {
  Text text;
  int flags;
  const char *error_code;
} Pattern;

// Returns a group without a number.
const Term *pattern_parse(Context *context, Pattern pattern);

#endif
