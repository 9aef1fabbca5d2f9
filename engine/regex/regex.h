// Regular expressions with JavaScript's syntax and meaning, on code points, run by PCRE2.
// All memory comes from the arena, and matching pays steps.
#ifndef RULEMATH_REGEX_REGEX_H
#define RULEMATH_REGEX_REGEX_H

#include "base/context.h"

enum { REGEX_IGNORE_CASE = 1, REGEX_MULTILINE = 2, REGEX_DOT_ALL = 4 };

// Never changes once compiled, so it may lie in a program's arena and serve many calls.
typedef struct Regex Regex;

// A pattern that JavaScript refuses is an error with the given code.
const Regex *regex_compile(Context *context, Text pattern, int flags, const char *error_code);

// Searches of one subject, which is checked once however many there are.
typedef struct RegexSearch RegexSearch;

RegexSearch *regex_search(Context *context, const Regex *regex, Text subject);

typedef struct {
  // The whole match, then each group, as views of the subject. A group that took no part has
  // NULL bytes. The array lasts until the search's next `regex_next`.
  const Text *groups;
  size_t count;
} RegexMatch;

// Finds the first match at or after the byte offset `from`, which starts a character or is the
// subject's length. It leaves the search pointing to no newer memory, so a Scratch may enclose it.
bool regex_next(Context *context, RegexSearch *search, size_t from, RegexMatch *match);

#endif
