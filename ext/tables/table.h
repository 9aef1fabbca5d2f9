// Table-valued functions. One virtual table serves them all: it runs the function once for each
// set of arguments, and then hands out the rows.
#ifndef RULEMATH_EXT_TABLE_H
#define RULEMATH_EXT_TABLE_H

#include "rule.h"

typedef struct {
  Function function;  // its `run` is not used
  const char *schema; // the columns, then a HIDDEN one for each argument
  int column_count;
  // An array of rows, each an array of `column_count` values.
  Value (*produce)(Call *call, const Compiled *compiled);
} TableFunction;

int register_table(Connection *connection, const TableFunction *function);

#endif
