// What a pattern compiles to: PCRE2 code, and notes for the callouts in it.
//
// Callouts do two jobs. They meter the work, because PCRE2's own limit starts again at each
// position of the subject. And they supply the rules in which JavaScript differs:
//
// - An optional turn of a loop must take text, and each turn forgets the last one's captures. An
//   empty group, a marker, notes where the turn began.
// - A lookbehind may have any length. One that PCRE2 cannot run is a program of its own, written
//   backwards and run on the mirror image of the subject.
#ifndef RULEMATH_REGEX_PROGRAM_H
#define RULEMATH_REGEX_PROGRAM_H

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "regex/syntax.h"

// A callout with a string has one of these letters and a number. One without only meters.
typedef enum {
  CALLOUT_CHARGE = 'c',   // pays that many steps more
  CALLOUT_MOVED = 'm',    // passes if text was taken since that marker
  CALLOUT_CAPTURED = 's', // passes if that slot holds a capture
  CALLOUT_UNSET = 'u',    // passes if it holds none
  CALLOUT_FOUND = '=',    // passes if that slot's program matches here
  CALLOUT_ABSENT = '!',   // passes if it does not
} Callout;

typedef struct Program Program;

// One of PCRE2's capturing groups. A group of the pattern that is written twice has two.
typedef struct {
  uint32_t group;      // its number in the pattern, or 0 for a marker
  uint32_t twin;       // the same group's previous slot, or 0
  uint32_t scope;      // the marker of the turn or lookaround that it lies in, or 0
  uint32_t successor;  // for the marker of a loop's required turns, that of its optional ones
  bool is_look;        // for a marker whose groups may capture text before it
  const Program *look; // for a marker where another program runs
} Slot;

struct Program {
  const pcre2_code *code;
  Slot *slots; // by PCRE2's numbers; the first is the whole match
  size_t slot_count, slot_capacity;
  size_t weight; // what long classes and many captures multiply the cost of a step by
  bool mirrored; // whether it runs on the mirror image
};

struct Regex {
  const Program *program;
  size_t group_count; // with the whole match
  bool needs_mirror;
};

#endif
