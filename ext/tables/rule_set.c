// The virtual table jl_rules.
#include "functions.h"

int register_rule_sets(Connection *connection) {
  (void)connection;
  return SQLITE_OK;
}
