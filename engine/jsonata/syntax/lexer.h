// JSONata's tokens, one at a time.
//
// A slash, or two angle brackets, mean one thing between operands and another in place of one.
// The lexer takes them for symbols, and the parser asks for another reading where it knows better.
#ifndef RULEMATH_JSONATA_SYNTAX_LEXER_H
#define RULEMATH_JSONATA_SYNTAX_LEXER_H

#include "json/value.h"

typedef enum { LEXEME_END, LEXEME_SYMBOL, LEXEME_NAME, LEXEME_VARIABLE, LEXEME_LITERAL } LexemeKind;

typedef struct {
  LexemeKind kind;
  Text text; // a name without its backticks or dollar sign; otherwise as in the source
  Value value;
  Place place;
} Lexeme;

typedef struct {
  Context *context;
  Text source;    // followed by a zero byte
  size_t offset;  // just past the token
  size_t counted; // the offset that the token's place stands for
  Lexeme token;
} Scanner;

// Whether the name can follow a dollar sign, and is not the language's own.
bool is_variable_name(Text name);

// Moves to the next token, and makes its place the place of errors.
void scanner_advance(Scanner *scanner);

// For a message about a misplaced token: JSONata's spelling, if the token is or ends an operator of
// another language, such as ==. Otherwise empty.
const char *scanner_hint(const Scanner *scanner);

// These read on from the end of the current token, and leave the next advance to the caller.

// After a slash: the pattern, and in *flags the REGEX_ flags.
Text scanner_regex(Scanner *scanner, int *flags);

// If the token, perhaps with the next character, opens a template string, steps past the opening
// and gives what will close it. Otherwise NULL.
const char *scanner_open_template(Scanner *scanner);

// A template's text, up to and with the "{" of a hole or, setting *ended, the closer.
Text scanner_template_text(Scanner *scanner, const char *closer, bool *ended);

#endif
