// Errors read "Code: what is wrong, with the value, at where". The caller of `fail` gives the
// first two parts, and the place comes from the context.
//
// Formats are always literals. A user's text enters a message only as an argument, shortened by
// QUOTED or by SHOWN from json/writer.h.
#ifndef RULEMATH_BASE_ERROR_H
#define RULEMATH_BASE_ERROR_H

#include "base/compiler.h"
#include "base/text.h"

#define CODE_NAN "NaN"
#define CODE_INVALID_ARGUMENTS "Invalid Arguments"
#define CODE_UNKNOWN_OPERATOR "Unknown Operator"
#define CODE_MALFORMED_JSON "Malformed JSON"
#define CODE_INVALID_OPTION "Invalid Option"
#define CODE_MISSING_DATA "Missing Data"
#define CODE_OVERFLOW "Overflow"
#define CODE_LIMIT "Limit Exceeded"

typedef struct Context Context;

typedef enum {
  FAILURE_ERROR,     // bad input; the only kind that a rule can catch
  FAILURE_OPTION,    // the call lacks an option, so the fault is not the row's
  FAILURE_LIMIT,     // a budget ran out
  FAILURE_STACK,     // WebAssembly's stack ended, which is no property of the input
  FAILURE_MEMORY,    // the allocator refused
  FAILURE_INTERRUPT, // the host asked to stop
} Failure;

enum { ERROR_CODE_SIZE = 256, ERROR_MESSAGE_SIZE = 1024, ERROR_EXCERPT_SIZE = 72 };

// A character position in an expression, or else one step of a JSON Pointer into a rule.
typedef struct Place {
  uint32_t position;          // from 1; 0 for a pointer
  uint32_t index;             // the step, where key.bytes is NULL
  Text key;                   // the step; or the definition that the position is in
  const struct Place *parent; // NULL for the whole rule, which has no step
} Place;

typedef struct {
  Failure failure;
  char code[ERROR_CODE_SIZE];
  char message[ERROR_MESSAGE_SIZE]; // without the code, with the place
  size_t place_start;               // in the message
  bool has_place;
  Place place; // a copy, since a position may have lain on the stack
} Error;

_Noreturn COLD PRINTF_LIKE(3) void fail(Context *context, const char *code, const char *format,
                                        ...);
_Noreturn COLD PRINTF_LIKE(2) void fail_limit(Context *context, const char *format, ...);
_Noreturn COLD PRINTF_LIKE(2) void fail_for_option(Context *context, const char *format, ...);
_Noreturn COLD PRINTF_LIKE(2) void fail_for_stack(Context *context, const char *format, ...);
_Noreturn COLD void fail_fatally(Context *context, Failure failure);

// Passes on the error that an `attempt` caught.
_Noreturn COLD void fail_again(Context *context);

// That error as "Code: message", in the arena.
Text error_text(Context *context);

// The JSON Pointer of a place, in the arena.
Text place_pointer(Context *context, const Place *place);

// Copies as much of `text` as fits, on one line, as valid UTF-8, with "..." for what is left out.
char *error_shorten(Text text, char *out, size_t size);

typedef struct {
  char text[ERROR_EXCERPT_SIZE];
} Excerpt;

Excerpt error_quote(Text text);

// A user's text, shortened and in quotes, for a %s. It lasts to the end of the statement.
#define QUOTED(user_text) (error_quote(user_text).text)

#endif
