// Table-valued functions. One virtual table serves them all: it starts the function for each set
// of arguments, and hands out the rows that it makes.
#ifndef RULEMATH_EXT_TABLE_H
#define RULEMATH_EXT_TABLE_H

#include "cache.h"
#include "result.h"

enum { MOST_TABLE_ARGUMENTS = 4 };

// All of it lasts until the cursor starts again. The cells may point into the arguments, the
// program and the call's arena.
typedef struct {
  const SqlValue *cells; // row after row
  size_t count;
  Compiled *compiled; // a reference, or NULL
  void *state;        // the function's own
} Rows;

// The schema has the columns that have cells, then a HIDDEN one for each argument, and last a
// HIDDEN one for `extra_cell`, if there is that.
typedef struct {
  Function function; // its `run` is not used
  const char *schema;
  int column_count;
  const char *first_argument; // what it is, for the error when it is missing
  void (*start)(Call *call, Rows *rows);
  // Replaces the rows that have been used up with the next ones, or with none at the end. NULL if
  // `start` makes them all.
  void (*resume)(Call *call, Rows *rows);
  // A cell that is made only when a query reads it. May be NULL.
  SqlValue (*extra_cell)(Call *call, const Rows *rows, size_t row);
} TableFunction;

int register_table(Connection *connection, const TableFunction *function);

#endif
