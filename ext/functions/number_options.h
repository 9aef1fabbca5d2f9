// The options of the scalar functions and aggregates that read, compute or write an amount. They
// are a function's last argument, and the `detail` of its row is one of the key lists here.
#ifndef RULEMATH_EXT_NUMBER_OPTIONS_H
#define RULEMATH_EXT_NUMBER_OPTIONS_H

#include "call.h"
#include "language/language.h"
#include "number/localized.h"

// All zero is the defaults.
typedef struct {
  Separators separators;
  ErrorPolicy on_error;
  ResultKind result;
} NumberOptions;

extern const char *const separator_options[]; // the two separators
extern const char *const result_options[];    // `result`
extern const char *const reading_options[];   // all of those, and `on_error`

// Reads them into the call's arena, and gives a NumberOptions.
const void *number_options_read(Call *call);

// For a scalar function. They are kept while their argument is constant.
static ALWAYS_INLINE const NumberOptions *number_options(Call *call) {
  static const NumberOptions defaults;
  int last = call->function->most - 1;
  return call->count > last ? call_keep(call, last, number_options_read) : &defaults;
}

#endif
