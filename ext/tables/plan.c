#include "plan.h"

#include <limits.h>

// A plan that lacks an argument which the query names takes it as NULL, and so loses the rows that
// an OR asks for. It must cost more than any join could make up for. Older hosts price a branch of
// an OR without the arguments in brackets, so a later argument outweighs all before it.
static const double cost_of_lacking[MOST_TABLE_ARGUMENTS] = {1e4, 1e19, 1e38, 1e76};

enum { NOT_GIVEN = -1, NOT_KNOWN_YET = -2 };

// The index of the constraint that gives the column its value.
static int find_value(const sqlite3_index_info *plan, int column) {
  int found = NOT_GIVEN;
  for (int i = 0; i < plan->nConstraint; i++) {
    const struct sqlite3_index_constraint *constraint = &plan->aConstraint[i];
    if (constraint->iColumn != column) continue;
    if (constraint->op != SQLITE_INDEX_CONSTRAINT_EQ &&
        constraint->op != SQLITE_INDEX_CONSTRAINT_IS)
      continue;
    if (constraint->usable) return i;
    found = NOT_KNOWN_YET;
  }
  return found;
}

// Refusing to run before an argument is known is what puts the function on the inner side of a
// join.
int plan_table(const Sqlite *sqlite, const TableFunction *function, unsigned serial,
               sqlite3_index_info *plan) {
  USES_SQLITE(sqlite);
  int most = function->function.most;
  if (find_value(plan, function->column_count + most) != NOT_GIVEN) return SQLITE_RANGE;
  plan->idxNum = (int)(serial % (INT_MAX / PLAN_SERIAL_UNIT)) * PLAN_SERIAL_UNIT;
  plan->estimatedCost = 10;
  plan->estimatedRows = 10;
  for (int argument = 0, passed = 0; argument < most; argument++) {
    int column = function->column_count + argument;
    int constraint = find_value(plan, column);
    if (constraint == NOT_KNOWN_YET) return SQLITE_CONSTRAINT;
    if (constraint == NOT_GIVEN) {
      if (argument == 0 || plan->colUsed >> column & 1)
        plan->estimatedCost *= cost_of_lacking[argument];
      continue;
    }
    plan->aConstraintUsage[constraint].argvIndex = ++passed;
    plan->aConstraintUsage[constraint].omit = 1;
    plan->idxNum |= 1 << argument;
    if (sqlite3_vtab_in(plan, constraint, -1)) plan->idxNum |= PLAN_HAS_LIST;
  }
  return SQLITE_OK;
}
