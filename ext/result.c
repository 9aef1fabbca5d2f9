#include "result.h"

#include <limits.h>

#include "base/utf8.h"
#include "json/writer.h"

// SQL text must be UTF-8, which has no spelling for half of a surrogate pair.
static Text replace_surrogates(Context *context, Text text) {
  size_t at = is_short_ascii(text) ? TEXT_NOT_FOUND : utf8_find_surrogate(text);
  if (LIKELY(at == TEXT_NOT_FOUND)) return text;
  char *bytes = memcpy(allocate(context, text.length), text.bytes, text.length);
  while (at < text.length) {
    size_t start = at;
    if (unicode_is_surrogate(utf8_next(text, &at))) utf8_encode(UNICODE_REPLACEMENT, bytes + start);
  }
  return (Text){bytes, text.length};
}

SqlValue sql_number_as(Context *context, Number number, ResultKind kind) {
  if (kind == RESULT_REAL)
    return (SqlValue){.type = SQLITE_FLOAT,
                      .real = number_to_double(number_without_zero_sign(number))};
  return (SqlValue){.type = SQLITE_TEXT,
                    .text = json_write(context, value_number(number), (WriteStyle){0})};
}

static SqlValue sql_number(Context *context, const Language *language, Number number,
                           ResultKind kind) {
  int64_t integer;
  if (number_is_nan(number)) return (SqlValue){.type = SQLITE_NULL};
  if (UNLIKELY(kind != RESULT_NATURAL)) return sql_number_as(context, number, kind);
  if ((number.kind == NUMBER_INTEGER || !language->keeps_floats) &&
      number_to_integer(number, &integer)) {
    return (SqlValue){.type = SQLITE_INTEGER, .integer = integer};
  }
  return (SqlValue){.type = SQLITE_FLOAT, .real = number_to_double(number)};
}

SqlValue sql_value(Context *context, const Language *language, Value value, ResultKind kind) {
  switch (value.type) {
  case VALUE_BOOLEAN:
    return (SqlValue){.type = SQLITE_INTEGER, .integer = (int64_t)value.as.boolean};
  case VALUE_NUMBER: return sql_number(context, language, number_of(value), kind);
  case VALUE_STRING:
    return (SqlValue){.type = SQLITE_TEXT, .text = replace_surrogates(context, string_of(value))};
  case VALUE_ARRAY:
  case VALUE_OBJECT: return sql_json(context, language, value);
  default: return (SqlValue){.type = SQLITE_NULL};
  }
}

SqlValue sql_json(Context *context, const Language *language, Value value) {
  if (value.type == VALUE_UNDEFINED || value.type == VALUE_FUNCTION)
    return (SqlValue){.type = SQLITE_NULL};
  WriteStyle style = {.javascript_order = language->javascript_order};
  return (SqlValue){
      .type = SQLITE_TEXT, .is_json = true, .text = json_write(context, value, style)};
}

static void set_text(const Sqlite *sqlite, sqlite3_context *sql, Text text) {
  USES_SQLITE(sqlite);
  if (text.length > INT_MAX) {
    sqlite3_result_error_toobig(sql);
    return;
  }
  // NOLINTNEXTLINE(performance-no-int-to-ptr): SQLITE_TRANSIENT is SQLite's own cast
  sqlite3_result_text(sql, text.bytes, (int)text.length, SQLITE_TRANSIENT);
}

void result_text(const Call *call, Text text) { set_text(call->sqlite, call->sql, text); }

// Left to find the zero byte, SQLite keeps it, and need not grow the text when a rule reads it.
void result_document(const Call *call, Text json) {
  USES_SQLITE(call->sqlite);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): SQLITE_TRANSIENT is SQLite's own cast
  sqlite3_result_text(call->sql, json.bytes, -1, SQLITE_TRANSIENT);
  sqlite3_result_subtype(call->sql, JSON_SUBTYPE);
}

void result_value(const Sqlite *sqlite, sqlite3_context *sql, const SqlValue *value) {
  USES_SQLITE(sqlite);
  switch (value->type) {
  case SQLITE_INTEGER: sqlite3_result_int64(sql, value->integer); break;
  case SQLITE_FLOAT: sqlite3_result_double(sql, value->real); break;
  case SQLITE_TEXT: set_text(sqlite, sql, value->text); break;
  default: sqlite3_result_null(sql);
  }
  if (value->is_json) sqlite3_result_subtype(sql, JSON_SUBTYPE);
}
