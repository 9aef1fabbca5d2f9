// Recursive descent over the wanted parts. Each step tries strict, compact JSON in line and
// otherwise calls the lexer; unwanted parts go to skip.h.
#include "json/reader.h"

#include "json/builder.h"
#include "json/lexer.h"
#include "json/skip.h"
#include "json/token.h"

typedef struct {
  Lexer lexer;
  Stops stops;
  size_t depth;
  bool skips; // false once a container was refused, so that no part is validated again and again
  ObjectSizes sizes;
} Reader;

// With `shape` NULL it builds nothing and leaves *value alone.
static size_t read_container(Reader *reader, size_t at, const Shape *shape, Value *value);

static ALWAYS_INLINE size_t pass_space(const Reader *reader, const char *text, size_t at) {
  // A slash may start a comment, and a byte past ASCII may be a space.
  if (LIKELY((signed char)text[at] > ' ' && text[at] != '/')) return at;
  while (is_strict_space(text[at])) at++;
  return (signed char)text[at] > ' ' && text[at] != '/' ? at : lex_space(&reader->lexer, at);
}

// Whether a scalar is over, as "0" is not in "0x10".
static ALWAYS_INLINE bool ends_scalar(char next) {
  return next == ',' || (next | 0x20) == '}' || (unsigned char)next <= ' ';
}

static NEVER_INLINE size_t read_number(const Reader *reader, size_t at, Value *value) {
  Text text = reader->lexer.text;
  const char *end =
      token_short_number(reader->lexer.context, text.bytes + at, text.bytes + text.length, value);
  return end && ends_scalar(*end) ? (size_t)(end - text.bytes)
                                  : lex_scalar(&reader->lexer, at, value);
}

static ALWAYS_INLINE size_t read_value(Reader *reader, const char *text, size_t at,
                                       const Shape *shape, Value *value) {
  if (text[at] == '"') {
    size_t end = next_stop(reader->stops.strings, at + 1);
    if (LIKELY(text[end] == '"')) {
      Text string = text_between(text + at + 1, text + end);
      if (!is_short_ascii(string)) lex_require_utf8(&reader->lexer, string);
      *value = value_string(string);
      return end + 1;
    }
  } else if (opens_container(text[at])) {
    return read_container(reader, at, shape, value);
  } else if (text[at] <= '9') {
    size_t length = at + 8 <= reader->lexer.text.length
                        ? token_tiny_number(reader->lexer.context, eight_bytes(text + at), value)
                        : 0;
    return LIKELY(length && ends_scalar(text[at + length])) ? at + length
                                                            : read_number(reader, at, value);
  } else {
    size_t end = skip_word(text, at);
    *value = text[at] == 'n' ? value_null() : value_boolean(text[at] == 't');
    if (LIKELY(end && ends_scalar(text[end]))) return end;
  }
  return lex_scalar(&reader->lexer, at, value);
}

static ALWAYS_INLINE size_t pass_value(Reader *reader, const char *text, size_t at) {
  if (!opens_container(text[at])) {
    size_t end = skip_scalar(text, reader->stops, at);
    return LIKELY(end && ends_scalar(text[end])) ? end : lex_scalar(&reader->lexer, at, NULL);
  }
  if (LIKELY(reader->skips && reader->depth + SKIP_MOST_DEPTH <= MAX_NESTING)) {
    size_t end = skip_container(text, reader->stops, at);
    if (LIKELY(end)) return end;
    reader->skips = false;
  }
  return read_container(reader, at, NULL, NULL);
}

// Steps over a comma to the next item, or stays at the closing bracket.
static ALWAYS_INLINE size_t pass_comma(const Reader *reader, const char *text, size_t at,
                                       char close) {
  if (UNLIKELY(text[at] != ',')) {
    if (text[at] != close) at = pass_space(reader, text, at);
    if (text[at] == close) return at;
    if (text[at] != ',')
      lex_fail(&reader->lexer, at, close == '}' ? "\",\" or \"}\"" : "\",\" or \"]\"");
  }
  return pass_space(reader, text, at + 1);
}

// Reads `key :`.
static ALWAYS_INLINE size_t read_key(const Reader *reader, const char *text, size_t at, Text *key) {
  size_t end = text[at] == '"' ? next_stop(reader->stops.strings, at + 1) : at;
  if (LIKELY(text[end] == '"')) {
    *key = text_between(text + at + 1, text + end);
    at = end + 1;
  } else {
    Text lexed;
    at = lex_key(&reader->lexer, at, &lexed);
    *key = lexed;
  }
  if (UNLIKELY(text[at] != ':')) {
    at = pass_space(reader, text, at);
    if (text[at] != ':') lex_fail(&reader->lexer, at, "\":\"");
  }
  return at + 1;
}

// Reads a member if the shape wants it, and otherwise passes it.
static ALWAYS_INLINE size_t read_field(Reader *reader, const char *text, size_t at,
                                       const Shape *shape, Fields *fields) {
  ShortKey short_key;
  Text key;
  bool is_short = find_short_key(text, reader->stops, at, &short_key);
  if (is_short) key = text_between(text + short_key.start, text + short_key.end);
  at = is_short ? short_key.end + 2 : read_key(reader, text, at, &key);
  int field = shape_find(shape, key);
  if (field >= 0) {
    return read_value(reader, text, pass_space(reader, text, at), shape->fields[field].shape,
                      fields_slot(fields, shape, field));
  }
  size_t end = is_short ? skip_short_value(text, reader->stops, &short_key) : SKIP_REFUSED;
  return LIKELY(end && ends_scalar(text[end]))
             ? end
             : pass_value(reader, text, pass_space(reader, text, at));
}

static ALWAYS_INLINE size_t read_fields(Reader *reader, const char *text, size_t at,
                                        const Shape *shape, Value *value) {
  Fields fields = fields_start(reader->lexer.context, shape, value);
  while (text[at] != '}') {
    at = read_field(reader, text, at, shape, &fields);
    at =
        LIKELY(text[at] == ',' && text[at + 1] == '"') ? at + 1 : pass_comma(reader, text, at, '}');
  }
  return at;
}

// Reads every member, or with `value` NULL none.
static NEVER_INLINE size_t read_members(Reader *reader, const char *text, size_t at, Value *value) {
  Context *context = reader->lexer.context;
  Object *object = value ? members_start(context, &reader->sizes, reader->depth) : NULL;
  while (text[at] != '}') {
    Text key;
    at = pass_space(reader, text, read_key(reader, text, at, &key));
    if (object) {
      // A key that was unescaped lies elsewhere and is checked already.
      bool is_in_text = (uintptr_t)key.bytes - (uintptr_t)text < reader->lexer.text.length;
      if (is_in_text && !is_short_ascii(key)) lex_require_utf8(&reader->lexer, key);
      at = read_value(reader, text, at, &shape_whole, object_slot(context, object, key));
    } else {
      at = pass_value(reader, text, at);
    }
    at = pass_comma(reader, text, at, '}');
  }
  if (object) *value = members_finish(&reader->sizes, reader->depth, object);
  return at;
}

static NEVER_INLINE size_t read_items(Reader *reader, const char *text, size_t at,
                                      const Shape *shape, Value *value) {
  Context *context = reader->lexer.context;
  List list = {0};
  while (text[at] != ']') {
    at = shape ? read_value(reader, text, at, shape_of_items(shape), list_slot(context, &list))
               : pass_value(reader, text, at);
    at = pass_comma(reader, text, at, ']');
  }
  if (shape) *value = items_finish(context, &list);
  return at;
}

static ALWAYS_INLINE size_t read_nested(Reader *reader, size_t at, const Shape *shape,
                                        Value *value) {
  const char *text = reader->lexer.text.bytes;
  check_nesting(reader->lexer.context, reader->depth++, reader->lexer.name);
  bool is_array = text[at] == '[';
  at = pass_space(reader, text, at + 1);
  if (is_array) {
    at = read_items(reader, text, at, shape, value);
  } else if (!shape || shape_wants_all_members(shape)) {
    at = read_members(reader, text, at, value);
  } else {
    at = read_fields(reader, text, at, shape, value);
  }
  reader->depth--;
  return at + 1;
}

static WITH_BIT_INSTRUCTIONS size_t read_nested_quickly(Reader *reader, size_t at,
                                                        const Shape *shape, Value *value) {
  return read_nested(reader, at, shape, value);
}

static NEVER_INLINE size_t read_nested_plainly(Reader *reader, size_t at, const Shape *shape,
                                               Value *value) {
  return read_nested(reader, at, shape, value);
}

static size_t read_container(Reader *reader, size_t at, const Shape *shape, Value *value) {
  return HAS_BIT_INSTRUCTIONS ? read_nested_quickly(reader, at, shape, value)
                              : read_nested_plainly(reader, at, shape, value);
}

Value json_read(Context *context, Text text, const Shape *shape, const char *name) {
  Reader reader = {
      .lexer = {context, text, name}, .stops = scan_stops(context, text), .skips = true};
  Value value;
  size_t end = read_value(&reader, text.bytes, pass_space(&reader, text.bytes, 0), shape, &value);
  if (end != text.length) lex_end(&reader.lexer, end);
  return value;
}
