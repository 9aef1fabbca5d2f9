// A rule as an SQL condition: a call of jl_test, which decides, and the rule's Condition in terms
// that SQLite can answer from indexes, which spares it most rows.
#ifndef RULEMATH_MATCH_WHERE_H
#define RULEMATH_MATCH_WHERE_H

#include "language/language.h"

typedef struct {
  Source rule;
  Text options; // for jl_test
  Text column;  // that holds the documents, as a user writes it
  // An object from paths, as `var` writes them, to the columns that hold their values; or
  // UNDEFINED.
  Value columns;
} Where;

// `program` is the rule, compiled under those options.
Text where_text(Context *context, const Where *where, const Program *program);

#endif
