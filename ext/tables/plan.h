// Tells SQLite's planner how a table function can be run.
//
// To SQLite the arguments are hidden columns, and f(a, b) is WHERE _first = a AND _second = b. A
// query may say so itself, even differently in each branch of an OR.
#ifndef RULEMATH_EXT_PLAN_H
#define RULEMATH_EXT_PLAN_H

#include "table.h"

// The bits of a plan's number.
enum {
  PLAN_ARGUMENTS = (1 << MOST_TABLE_ARGUMENTS) - 1, // one for each argument given
  PLAN_HAS_LIST = 1 << MOST_TABLE_ARGUMENTS,        // an argument comes from IN (...)
  PLAN_SERIAL_UNIT = PLAN_HAS_LIST * 2,             // the rest tell one plan from another
};

// Gives SQLITE_OK, SQLITE_CONSTRAINT for a plan that cannot run, or SQLITE_RANGE for too many
// arguments.
int plan_table(const Sqlite *sqlite, const TableFunction *function, unsigned serial,
               sqlite3_index_info *plan);

#endif
