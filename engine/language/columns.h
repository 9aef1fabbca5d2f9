// Makes a rule's document from the columns of a row.
//
// A column's name may end in a type, as `price:number` does, and its dots nest. The document is
// strict JSON text in which every number keeps all its digits.
#ifndef RULEMATH_LANGUAGE_COLUMNS_H
#define RULEMATH_LANGUAGE_COLUMNS_H

#include "json/document.h"

typedef enum { CELL_NULL, CELL_NUMBER, CELL_TEXT, CELL_JSON, CELL_BLOB } CellKind;

typedef struct {
  CellKind kind;
  Number number;
  Text content; // of the other kinds; followed by a zero byte, unless it is a blob
} Cell;

// What the names say, worked out once for many rows. It copies what it needs.
typedef struct ColumnLayout ColumnLayout;

const ColumnLayout *columns_lay_out(Context *context, const Text *names, size_t count);

// Whether the layout was made from these names.
bool columns_have_names(const ColumnLayout *layout, const Text *names, size_t count);

// Takes a cell for each name.
Text columns_write(Context *context, const ColumnLayout *layout, const Cell *cells);

#endif
