// The inside of a ColumnLayout: the document's text with a gap for each value.
#ifndef RULEMATH_LANGUAGE_COLUMN_LAYOUT_H
#define RULEMATH_LANGUAGE_COLUMN_LAYOUT_H

#include "language/columns.h"

typedef enum { COLUMN_NUMBER, COLUMN_BOOLEAN, COLUMN_JSON, COLUMN_TEXT, COLUMN_AS_IS } ColumnType;

typedef struct {
  Text before;   // the brackets and keys since the last gap
  size_t column; // which fills it
  ColumnType type;
} Gap;

struct ColumnLayout {
  Text *names;
  Gap *gaps;
  size_t count;
  Text end;
};

#endif
