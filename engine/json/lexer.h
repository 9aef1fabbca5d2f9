// The reader's slow paths: JSON5's comments, quotes, names and numbers, and the messages for
// malformed text. Strict JSON comes here only for an escape or an unusual number.
//
// Each function takes the offset where something starts and returns the offset past it.
#ifndef RULEMATH_JSON_LEXER_H
#define RULEMATH_JSON_LEXER_H

#include "json/value.h"

typedef struct {
  Context *context;
  Text text;        // followed by a zero byte
  const char *name; // for messages: "the document", "the rule"
} Lexer;

// White space and comments.
size_t lex_space(const Lexer *lexer, size_t at);

// A key in either quotes or none. It is not checked to be UTF-8 unless it has escapes.
size_t lex_key(const Lexer *lexer, size_t at, Text *key);

// Any scalar. With `value` NULL it is only validated.
size_t lex_scalar(const Lexer *lexer, size_t at, Value *value);

// Fails unless `part`, which lies in the text, is UTF-8.
void lex_require_utf8(const Lexer *lexer, Text part);

// Fails unless only white space follows.
void lex_end(const Lexer *lexer, size_t at);

// Reports that `expected` should stand at `at`.
_Noreturn COLD void lex_fail(const Lexer *lexer, size_t at, const char *expected);

#endif
