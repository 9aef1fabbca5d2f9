// The small pieces of a pattern: characters, escapes, classes, counts and names.
#ifndef RULEMATH_REGEX_SCANNER_H
#define RULEMATH_REGEX_SCANNER_H

#include "regex/syntax.h"

typedef struct {
  Context *context;
  Pattern pattern;
  size_t offset;
  bool has_names; // whether any group has a name, which makes \k a reference
} Scanner;

enum { PATTERN_END = -1 };

static inline int scanner_peek(const Scanner *scanner, size_t ahead) {
  Text text = scanner->pattern.text;
  size_t offset = scanner->offset + ahead;
  return offset < text.length ? (unsigned char)text.bytes[offset] : PATTERN_END;
}

// Steps past `expected` if it comes next.
bool scanner_take(Scanner *scanner, const char *expected);

// `problem` completes "the regular expression has".
_Noreturn COLD void scanner_fail(const Scanner *scanner, size_t offset, const char *problem);

// Decimal digits. A huge value is cut to one that no limit lets pass.
bool scan_count(Scanner *scanner, uint32_t *count);

// One of * + ? {n} {n,} {n,m}. Anything else is left unread.
bool scan_quantifier(Scanner *scanner, uint32_t *least, uint32_t *most);

// A group's name and the > after it.
Text scan_name(Scanner *scanner);

// A character, a dot, a class, or an escape that stands for characters.
CharacterSet scan_set(Scanner *scanner);

#endif
