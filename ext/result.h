// Values to SQL results, as json_extract gives them. SQLite copies every text, and refuses one
// that is longer than SQLITE_LIMIT_LENGTH.
#ifndef RULEMATH_EXT_RESULT_H
#define RULEMATH_EXT_RESULT_H

#include "call.h"
#include "language/language.h"

typedef struct {
  int type; // SQLITE_NULL, SQLITE_INTEGER, SQLITE_FLOAT or SQLITE_TEXT
  bool is_json;
  union {
    int64_t integer;
    double real;
    Text text;
  };
} SqlValue;

SqlValue sql_value(Context *context, const Language *language, Value value, ResultKind kind);

// A number other than NaN as RESULT_REAL or RESULT_TEXT has it.
SqlValue sql_number_as(Context *context, Number number, ResultKind kind);

// JSON text, or NULL for no match.
SqlValue sql_json(Context *context, const Language *language, Value value);

void result_value(const Sqlite *sqlite, sqlite3_context *sql, const SqlValue *value);

// UTF-8 text with no subtype.
void result_text(const Call *call, Text text);

// For JSON that another call is likely to read. A zero byte must follow it.
void result_document(const Call *call, Text json);

#endif
