// The arguments of CREATE VIRTUAL TABLE ... USING jl_rules(name, priority INTEGER, options='...').
#include "rule_set.h"

#include "jsonlogic/jsonlogic.h"
#include "match/sql_text.h"
#include "options.h"

// SQLite passes these before the user's arguments.
enum { WORD_SCHEMA = 1, WORD_TABLE, FIRST_ARGUMENT };

static const char *const taken_names[] = {"rule",        "rowid",  "oid",       "_rowid_",
                                          "jl_document", "jl_now", "jl_indexed"};

typedef struct {
  Call *call;
  Buffer definitions, names, parameters;
  int count;
  Source options;
} Reader;

static bool is_word(const Reader *reader, Text text, const char *word) {
  USES_SQLITE(reader->call->sqlite);
  return text.length == strlen(word) && sqlite3_strnicmp(text.bytes, word, (int)text.length) == 0;
}

// One word, perhaps with sizes in brackets. A virtual table could not keep a constraint's promise.
static bool is_type(const Reader *reader, Text type) {
  USES_SQLITE(reader->call->sqlite);
  size_t end = 0;
  while (end < type.length &&
         (end > 0 ? digit_value(type.bytes[end]) < 36 : is_letter(*type.bytes)))
    end++;
  Text sizes = text_trim(text_slice(type, end, type.length));
  for (size_t i = 0; i < sizes.length; i++) {
    const char *allowed = i == 0 ? "(" : i + 1 == sizes.length ? ")" : "0123456789, ";
    if (!is_among(sizes.bytes[i], allowed)) return false;
  }
  return end > 0 && !sqlite3_keyword_check(type.bytes, (int)end) &&
         !is_word(reader, text_slice(type, 0, end), "hidden");
}

static void add_column(Reader *reader, Text name, Text type) {
  Text comma = reader->count++ > 0 ? TEXT(", ") : TEXT("");
  buffer_add(&reader->definitions, comma);
  sql_add_name(&reader->definitions, name);
  if (type.length > 0) buffer_add_byte(&reader->definitions, ' ');
  buffer_add(&reader->definitions, type);
  buffer_add(&reader->names, comma);
  sql_add_name(&reader->names, name);
  buffer_add(&reader->parameters, comma);
  buffer_add_byte(&reader->parameters, '?');
}

static void read_options(Reader *reader, Text argument, Text name, Text value) {
  Context *context = &reader->call->context;
  Text json = sql_take_name(context, &value, "");
  if (!is_word(reader, name, "options") || !json.bytes || value.length > 0) {
    fail(context, CODE_INVALID_ARGUMENTS, "%s is not a setting; the only one is options='{...}'",
         QUOTED(argument));
  }
  if (reader->options.content.bytes)
    fail(context, CODE_INVALID_ARGUMENTS, "options is given twice");
  reader->options.content = json;
}

// SQLite removes only the comments before and after a whole argument.
static Text after_comments(Text text) {
  for (;;) {
    text = text_trim(text);
    bool is_block = text_starts_with(text, TEXT("/*"));
    if (!is_block && !text_starts_with(text, TEXT("--"))) return text;
    Text close = is_block ? TEXT("*/") : TEXT("\n");
    size_t end = text_find(text, close, 2);
    if (end == TEXT_NOT_FOUND) return text;
    text = text_slice(text, end + close.length, text.length);
  }
}

static void read_argument(Reader *reader, Text argument) {
  Context *context = &reader->call->context;
  Text rest = argument;
  Text name = sql_take_name(context, &rest, "=({ \t\r\n\f");
  rest = after_comments(rest);
  if (name.bytes && text_starts_with(rest, TEXT("="))) {
    read_options(reader, argument, name, after_comments(text_slice(rest, 1, rest.length)));
    return;
  }
  if (!name.bytes || name.bytes[0] == '{' || (rest.length > 0 && !is_type(reader, rest))) {
    fail(context, CODE_INVALID_ARGUMENTS,
         "%s must be a column's name, with a type of one word or none and no constraint, or "
         "options='{...}'",
         QUOTED(argument));
  }
  for (size_t i = 0; i < COUNT_OF(taken_names); i++) {
    if (is_word(reader, name, taken_names[i]))
      fail(context, CODE_INVALID_ARGUMENTS, "every rule set has the column %s already",
           QUOTED(name));
  }
  add_column(reader, name, rest);
}

static Text shadow_start(Context *context, const char *const *words) {
  Buffer start = {.context = context};
  sql_add_name(&start, text_of(words[WORD_SCHEMA]));
  buffer_add_byte(&start, '.');
  sql_add_name(&start, text_of(words[WORD_TABLE]));
  start.length--;
  return buffer_finish(&start);
}

Declaration declaration_read(Call *call, int count, const char *const *words) {
  Context *context = &call->context;
  Buffer empty = {.context = context};
  Reader reader = {.call = call, empty, empty, empty};
  add_column(&reader, TEXT("rule"), TEXT(""));
  for (int i = FIRST_ARGUMENT; i < count; i++) read_argument(&reader, text_of(words[i]));
  return (Declaration){text_copy(context, text_of(words[WORD_TABLE])).bytes,
                       shadow_start(context, words),
                       buffer_finish(&reader.definitions),
                       buffer_finish(&reader.names),
                       buffer_finish(&reader.parameters),
                       reader.count,
                       options_for(context, reader.options, &jsonlogic_language)};
}
