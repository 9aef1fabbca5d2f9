// Everything that the entry point registers.
#ifndef RULEMATH_EXT_FUNCTIONS_H
#define RULEMATH_EXT_FUNCTIONS_H

#include "call.h"

// The functions of one file in functions/, and how SQLite enters them. Most are entered by
// `call_function`.
typedef struct {
  const Function *functions;
  Callbacks callbacks;
} Family;

extern const Family aggregate_family, data_family, format_family, lint_family, match_family,
    money_family, rounding_family, rule_family, version_family;

// Each gives an SQLite result code.
int register_tables(Connection *connection);
int register_rule_sets(Connection *connection);

#endif
