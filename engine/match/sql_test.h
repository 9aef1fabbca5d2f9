// One Test as SQL: alternatives such as `x = 'DE'` and `x BETWEEN 1 AND 2`, joined by OR, each of
// which an index on x can answer.
//
// SQLite sees a field otherwise than a rule does. To it a boolean is a number, an array or object
// is its JSON text, and no text is a number; it may read a number a little differently, and orders
// text by its bytes. The alternatives select too much wherever that makes a difference.
#ifndef RULEMATH_MATCH_SQL_TEST_H
#define RULEMATH_MATCH_SQL_TEST_H

#include "base/buffer.h"
#include "match/condition.h"

// The SQL expression that stands for a field.
typedef struct {
  Text sql;
  bool may_miss;     // it may give NULL where the rule finds a value
  bool has_affinity; // a column, which may have turned numbers to text or text to numbers
} Subject;

// Gives the number of alternatives written.
size_t sql_add_test(Buffer *sql, Subject subject, const Test *test);

#endif
