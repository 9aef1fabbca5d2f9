// What a lint finds in a rule. A finding has a code, a message and a place, as an error has, but
// the search goes on after it.
#ifndef RULEMATH_LANGUAGE_FINDINGS_H
#define RULEMATH_LANGUAGE_FINDINGS_H

#include "json/value.h"

// Objects of `code`, `message` and `place`, in the order found. The place is a JSON Pointer, a
// character position, or null. A position in a definition comes with its name as
// `definition`. Start with `Findings findings = {0}`.
typedef struct {
  List list;
} Findings;

// `place` may be NULL. The format follows the rules of `fail`.
PRINTF_LIKE(5)
void findings_add(Context *context, Findings *findings, const Place *place, const char *code,
                  const char *format, ...);

// Runs `work`, and makes a finding of the error that it raises, at the context's place. Returns
// whether it raised none. A limit, an interrupt and a lack of memory pass through.
bool findings_attempt(Context *context, Findings *findings,
                      void (*work)(Context *context, void *argument), void *argument);

#endif
