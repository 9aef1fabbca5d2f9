// Hands a translated pattern to PCRE2, with memory from the arena and a check of the stack.
#ifndef RULEMATH_REGEX_COMPILE_H
#define RULEMATH_REGEX_COMPILE_H

#include "regex/program.h"

// One program in PCRE2's syntax.
typedef struct {
  Text text;
  size_t depth;   // of its parentheses, at most
  size_t groups;  // of every kind, with the copies that counts make
  bool has_tests; // callouts that can fail
} Translation;

const pcre2_code *translation_compile(Context *context, Pattern pattern, Translation translation);

_Noreturn COLD void fail_too_large(Context *context, Pattern pattern);

#endif
