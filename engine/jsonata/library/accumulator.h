// $reduce(rows, function($all, $row){$merge([$all, {…}])}, {}) would copy all keys for each row.
// But if nothing else can hold $all, nobody sees that $merge adds to it in place.
//
// A function `accumulates` if each of its results is its first parameter or such a $merge, and if
// it otherwise only looks into that parameter. Its calls of $merge get the same mark. While $reduce
// runs it, the session's `accumulator` is the object that the last of those calls made, and that is
// the one object which they may change. The initial value is copied, since others may hold it.
#ifndef RULEMATH_JSONATA_LIBRARY_ACCUMULATOR_H
#define RULEMATH_JSONATA_LIBRARY_ACCUMULATOR_H

#include "jsonata/syntax/walk.h"

// The function has been linked.
void find_accumulator(const Survey *survey, Node *lambda);

#endif
