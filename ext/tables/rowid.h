// The rowids of a table function count its rows from 0 for each set of arguments.
//
// That would lose rows where one scan of the table meets several sets: under OR, SQLite drops a row
// whose rowid an earlier branch gave. So from the moment that a scan shows a second plan, or a list
// of arguments, only the set that it had then counts from 0, and any other from a hash of itself.
#ifndef RULEMATH_EXT_ROWID_H
#define RULEMATH_EXT_ROWID_H

#include "table.h"

typedef struct {
  sqlite3_value *values[MOST_TABLE_ARGUMENTS]; // copies; NULL for one that is not given
  int count;
} Arguments;

// Starts as all zeros.
typedef struct {
  bool has_started, has_several;
  int plan;            // the first
  uint64_t plain_hash; // of the arguments that count from 0, once there are several
} Numbering;

// The first rowid for the arguments `now`, which follow those `before`.
int64_t first_rowid(const Sqlite *sqlite, Numbering *numbering, int plan, const Arguments *before,
                    const Arguments *now);

#endif
