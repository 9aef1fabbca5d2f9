// Everything that the entry point registers.
#ifndef RULEMATH_EXT_FUNCTIONS_H
#define RULEMATH_EXT_FUNCTIONS_H

#include "call.h"

extern const Function rule_functions[];
extern const Function format_functions[];

int register_rounding(sqlite3 *db, Connection *connection);
int register_aggregates(sqlite3 *db, Connection *connection);
int register_tables(sqlite3 *db, Connection *connection);

#endif
