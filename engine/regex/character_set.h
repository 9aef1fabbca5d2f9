// Sets of code points. Every part of a pattern that takes one character becomes one, with case
// and negation already worked in, so PCRE2's own ideas of \s, of a dot and of case never apply.
#ifndef RULEMATH_REGEX_CHARACTER_SET_H
#define RULEMATH_REGEX_CHARACTER_SET_H

#include "base/context.h"

typedef struct {
  uint32_t first, last;
} CodeRange;

typedef struct {
  CodeRange *ranges;
  size_t count, capacity;
} CharacterSet;

void set_add(Context *context, CharacterSet *set, uint32_t first, uint32_t last);
void set_add_all(Context *context, CharacterSet *set, CharacterSet others);

// Adds a range and every character that JavaScript's i flag takes for one of its members.
void set_add_any_case(Context *context, CharacterSet *set, uint32_t first, uint32_t last);

// Adds what \d, \D, \s, \S, \w or \W stands for, given the letter, or a dot, given '.'.
void set_add_named(Context *context, CharacterSet *set, char name);

// Sorts the ranges and joins those that touch. The functions below take such a set.
void set_normalize(Context *context, CharacterSet *set);

CharacterSet set_inverse(Context *context, CharacterSet set);

// Patterns written for UTF-16 name the characters past U+FFFF by their halves. A set that holds
// every half gains all those characters, and two sets of halves in a row make one of characters.
void set_widen_surrogates(Context *context, CharacterSet *set);
bool set_join_surrogates(Context *context, CharacterSet *high, CharacterSet low);

#endif
