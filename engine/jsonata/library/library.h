// The built-in functions. Each is one function and one row in the table at the end of its file.
// A row gives the name, the function and the signature, which is checked before the function runs.
#ifndef RULEMATH_JSONATA_LIBRARY_LIBRARY_H
#define RULEMATH_JSONATA_LIBRARY_LIBRARY_H

#include "jsonata/run/arguments.h"

#define PARAMETERS(...) ((const uint32_t[]){__VA_ARGS__})
#define PARAMETER_COUNT(...) (sizeof PARAMETERS(__VA_ARGS__) / sizeof(uint32_t))

#define BUILTIN_OF_ARITY(arity, name, run, ...)                                                    \
  { name, run, {PARAMETERS(__VA_ARGS__), PARAMETER_COUNT(__VA_ARGS__)}, arity }
#define BUILTIN(name, run, ...)                                                                    \
  BUILTIN_OF_ARITY(PARAMETER_COUNT(__VA_ARGS__), name, run, __VA_ARGS__)
#define BUILTIN_WITHOUT_PARAMETERS(name, run)                                                      \
  { name, run, {PARAMETERS(0), 0}, 0 }

// The usual first parameter: it may be left out for the context value, and is needed.
enum {
  SUBJECT = OR_CONTEXT | NEEDED,
  STRING_SUBJECT = TAKES_STRING | SUBJECT,
  NUMBER_SUBJECT = TAKES_NUMBER | SUBJECT,
};

// Each ends with a row that has no name.
extern const Procedure array_functions[], date_functions[], encoding_functions[],
    general_functions[], higher_order_functions[], money_functions[], number_functions[],
    object_functions[], pattern_functions[], picture_functions[], string_functions[],
    workflow_functions[];

static inline Text text_argument(const Invocation *call, size_t index) {
  return string_of(required_argument(call, index));
}

static inline Number number_argument(const Invocation *call, size_t index) {
  return number_of(required_argument(call, index));
}

static inline bool has_argument(const Invocation *call, size_t index) {
  return argument(call, index).type != VALUE_UNDEFINED;
}

#endif
