// What a front end offers: compile a rule once, then evaluate it for each row. Arguments,
// caching, options, reading and writing are the caller's, and so are written once.
#ifndef RULEMATH_LANGUAGE_LANGUAGE_H
#define RULEMATH_LANGUAGE_LANGUAGE_H

#include "language/findings.h"
#include "number/round.h"
#include "json/document.h"

typedef enum { NUMBERS_DOUBLE, NUMBERS_DECIMAL } NumberMode;
typedef enum { ON_ERROR_RAISE, ON_ERROR_NULL } ErrorPolicy;
typedef enum { DIALECT_STANDARD, DIALECT_CLASSIC } Dialect;
typedef enum { DIVISION_INFINITY, DIVISION_ERROR, DIVISION_NULL, DIVISION_ZERO } DivisionPolicy;
// NAN_BY_DIALECT is the absence of the option: an error in `standard`, JavaScript's NaN in
// `classic`.
typedef enum { NAN_ERROR, NAN_NULL, NAN_ZERO, NAN_BY_DIALECT } NanPolicy;
typedef enum { NULLS_LANGUAGE, NULLS_SQL } NullPolicy;
typedef enum { MISSING_ALLOW, MISSING_ERROR } MissingPolicy;
typedef enum { OBJECTS_OPERATOR, OBJECTS_TEMPLATE } ObjectPolicy;
// The SQL type of a result that is a number.
typedef enum { RESULT_NATURAL, RESULT_REAL, RESULT_TEXT } ResultKind;

typedef struct {
  NumberMode numbers;
  RoundMode rounding; // for ties
  ErrorPolicy on_error;
  Dialect dialect;
  DivisionPolicy division_by_zero;
  NanPolicy nan;
  NullPolicy nulls;
  MissingPolicy missing;
  ObjectPolicy objects;
  ResultKind result;
  Value define; // an object, read in the number mode, or UNDEFINED
  // A front end reads the time from the Context, since one program serves calls at many times.
  bool has_now;
  int64_t now;
  Text now_text; // where the options spell it, or NULL bytes if they do so indirectly
  int64_t max_steps, max_memory, max_depth;
  int64_t max_stack; // 0 for what the thread has
} Options;

#define DEFAULT_OPTIONS                                                                            \
  ((Options){.nan = NAN_BY_DIALECT,                                                                \
             .max_steps = DEFAULT_MAX_STEPS,                                                       \
             .max_memory = DEFAULT_MAX_MEMORY,                                                     \
             .max_depth = 1000})

// A program lies in the arena it was compiled in, and is freed with it. Evaluation, which has
// another arena, never changes it.
typedef struct {
  const void *code;   // the front end's own
  const Shape *shape; // what it can read of a document
  bool reads_data;
} Program;

typedef struct {
  // The source and the options last as long as the program.
  Program (*compile)(Context *context, Source source, const Options *options);
  // `data` and `bindings` are UNDEFINED when there are none. UNDEFINED back means no match.
  Value (*evaluate)(Context *context, const Program *program, Value data, Value bindings);
  bool (*is_true)(Context *context, Value value);
  // Adds every mistake that shows without data. An error that it raises is one more finding.
  void (*lint)(Context *context, Source source, const Options *options, Findings *findings);
  // With `takes_bindings`: false only if a binding of this name cannot give the program a value.
  bool (*may_read_variable)(Context *context, const Program *program, Text name);

  const char *limit_code;
  bool has_dialects; // takes the options that are JSONLogic's only
  bool is_minimal;   // takes only the options on numbers, errors, results and limits
  bool takes_bindings;
  bool needs_document;   // a NULL document gives NULL if data is read; an absent one is null
  bool keeps_floats;     // a whole result is an SQL integer only if it is an INTEGER
  bool javascript_order; // of the keys in a result
} Language;

#endif
