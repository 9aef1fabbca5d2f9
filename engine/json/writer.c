#include "json/writer.h"

#include "base/utf8.h"
#include "number/number.h"
#include "number/print.h"
#include "json/object.h"

typedef struct {
  Buffer *buffer;
  WriteStyle style;
  size_t enough; // a length at which to give up, for an excerpt
} Writer;

static void write_escape(Buffer *buffer, uint32_t code) {
  static const char plain[] = "\"\\\b\f\n\r\t";
  const char *known = code && code < 0x80 ? strchr(plain, (int)code) : NULL;
  char *out = buffer_extend(buffer, known ? 2 : 6);
  out[0] = '\\';
  out[1] = (char)(known ? "\"\\bfnrt"[known - plain] : 'u');
  for (int i = 0; !known && i < 4; i++) out[2 + i] = "0123456789abcdef"[code >> (12 - 4 * i) & 15];
}

static void write_string(Writer *writer, Text text) {
  Buffer *buffer = writer->buffer;
  if (text.length > writer->enough) text.length = utf8_offset(text, writer->enough);
  spend_bytes(buffer->context, text.length);
  buffer_add_byte(buffer, '"');
  size_t written = 0;
  for (size_t at = 0; at < text.length;) {
    unsigned char byte = (unsigned char)text.bytes[at];
    if (LIKELY(byte >= ' ' && byte != '"' && byte != '\\' && byte != 0xED)) {
      at++;
      continue;
    }
    size_t start = at;
    uint32_t code = utf8_next(text, &at);
    if (code >= 0x80 && !unicode_is_surrogate(code)) continue;
    spend(buffer->context, 1);
    buffer_add(buffer, text_slice(text, written, start));
    write_escape(buffer, code);
    written = at;
  }
  buffer_add(buffer, text_slice(text, written, text.length));
  buffer_add_byte(buffer, '"');
}

static ALWAYS_INLINE void add_number(Buffer *buffer, Number number, bool is_excerpt) {
  NumberSpelling spelling;
  spend_on_digits(buffer->context, number);
  Text text = number_print(number, &spelling);
  if (!number_is_finite(number) && !is_excerpt) {
    text = number_is_nan(number) ? TEXT("null")
           : number.as.real < 0  ? TEXT("-9e999")
                                 : TEXT("9e999");
  }
  spend(buffer->context, text.length / 2);
  buffer_add(buffer, text);
}

void json_add_number(Buffer *buffer, Number number) { add_number(buffer, number, false); }

static NEVER_INLINE void write_number(Writer *writer, Number number) {
  if (writer->style.adjust) number = writer->style.adjust(writer->buffer->context, number);
  add_number(writer->buffer, number, writer->enough != SIZE_MAX);
}

static void start_line(Writer *writer, size_t depth) {
  if (!writer->style.indents) return;
  buffer_add_byte(writer->buffer, '\n');
  buffer_repeat(writer->buffer, TEXT("  "), depth);
}

static void write_value(Writer *writer, Value value, size_t depth);

static void write_container(Writer *writer, Value value, size_t depth) {
  Buffer *buffer = writer->buffer;
  check_stack(buffer->context);
  if (depth >= MAX_NESTING)
    fail_limit(buffer->context, "a value nests deeper than %d levels", MAX_NESTING);
  const Object *object = value.type == VALUE_OBJECT ? value.as.object : NULL;
  const Member *members = object ? object->members : NULL;
  if (object && writer->style.javascript_order)
    members = object_javascript_order(buffer->context, object);
  size_t count = object ? object->count : value.length;
  spend(buffer->context, object ? 1 + count : 1);
  buffer_add_byte(buffer, object ? '{' : '[');
  for (size_t i = 0; i < count && buffer->length < writer->enough; i++) {
    if (i > 0) buffer_add_byte(buffer, ',');
    start_line(writer, depth + 1);
    if (object) {
      write_string(writer, members[i].key);
      buffer_add_byte(buffer, ':');
      if (writer->style.indents) buffer_add_byte(buffer, ' ');
    }
    write_value(writer, object ? members[i].value : value.as.items[i], depth + 1);
  }
  if (count > 0) start_line(writer, depth);
  buffer_add_byte(buffer, object ? '}' : ']');
}

static void write_value(Writer *writer, Value value, size_t depth) {
  Buffer *buffer = writer->buffer;
  spend(buffer->context, 1);
  switch (value.type) {
  case VALUE_BOOLEAN: buffer_add(buffer, value.as.boolean ? TEXT("true") : TEXT("false")); break;
  case VALUE_NUMBER: write_number(writer, number_of(value)); break;
  case VALUE_STRING: write_string(writer, string_of(value)); break;
  case VALUE_ARRAY:
  case VALUE_OBJECT: write_container(writer, value, depth); break;
  case VALUE_FUNCTION: buffer_add(buffer, TEXT("\"\"")); break;
  default: buffer_add(buffer, TEXT("null"));
  }
}

Text json_write(Context *context, Value value, WriteStyle style) {
  Buffer buffer = {.context = context};
  write_value(&(Writer){&buffer, style, SIZE_MAX}, value, 0);
  return buffer_finish(&buffer);
}

void json_add(Buffer *buffer, Value value) {
  write_value(&(Writer){buffer, {0}, SIZE_MAX}, value, 0);
}

Excerpt json_excerpt(Context *context, Value value) {
  if (value.type == VALUE_UNDEFINED) return (Excerpt){"nothing"};
  if (value.type == VALUE_FUNCTION) return (Excerpt){"a function"};
  if (value.type == VALUE_STRING) return error_quote(string_of(value));
  Buffer buffer = {.context = context};
  write_value(&(Writer){&buffer, {0}, ERROR_EXCERPT_SIZE}, value, 0);
  Excerpt excerpt;
  error_shorten(buffer_finish(&buffer), excerpt.text, sizeof excerpt.text);
  return excerpt;
}
