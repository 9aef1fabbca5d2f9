#include "match/sql_text.h"

#include "base/utf8.h"

static Text take_quoted(Context *context, Text *rest) {
  char close = (char)(rest->bytes[0] == '[' ? ']' : rest->bytes[0]);
  Buffer name = {.context = context};
  for (size_t at = 1; at < rest->length; at++) {
    if (rest->bytes[at] == close) {
      at++;
      if (close == ']' || at == rest->length || rest->bytes[at] != close) {
        *rest = text_slice(*rest, at, rest->length);
        return name.length > 0 ? buffer_finish(&name) : (Text){0};
      }
    }
    buffer_add_byte(&name, rest->bytes[at]);
  }
  return (Text){0};
}

Text sql_take_name(Context *context, Text *rest, const char *stops) {
  spend(context, rest->length / 4);
  if (rest->length > 0 && is_among(rest->bytes[0], "\"'`[")) return take_quoted(context, rest);
  size_t end = 0;
  while (end < rest->length && !is_among(rest->bytes[end], stops)) end++;
  Text name = text_slice(*rest, 0, end);
  *rest = text_slice(*rest, end, rest->length);
  return end > 0 ? text_copy(context, name) : (Text){0};
}

static void add_quoted(Buffer *sql, Text text, char quote) {
  spend(sql->context, 1 + text.length / 4);
  buffer_add_byte(sql, quote);
  for (size_t at = 0; at < text.length; at++) {
    size_t end = at + utf8_valid_length(text_slice(text, at, text.length));
    for (; at < end; at++) {
      if (text.bytes[at] == quote) buffer_add_byte(sql, quote);
      buffer_add_byte(sql, (char)(text.bytes[at] ? text.bytes[at] : ' '));
    }
    if (at < text.length) buffer_add_byte(sql, ' ');
  }
  buffer_add_byte(sql, quote);
}

void sql_add_name(Buffer *sql, Text name) { add_quoted(sql, name, '`'); }
void sql_add_string(Buffer *sql, Text text) { add_quoted(sql, text, '\''); }

void sql_add_source(Buffer *sql, Source source) {
  if (!source.is_blob) {
    sql_add_string(sql, source.content);
    return;
  }
  spend(sql->context, source.content.length / 4);
  buffer_add(sql, TEXT("x'"));
  for (size_t i = 0; i < source.content.length; i++) {
    unsigned byte = (unsigned char)source.content.bytes[i];
    buffer_add_byte(sql, "0123456789ABCDEF"[byte >> 4]);
    buffer_add_byte(sql, "0123456789ABCDEF"[byte & 15]);
  }
  buffer_add_byte(sql, '\'');
}

bool sql_can_hold(Text text) {
  return utf8_valid_length(text) == text.length && !memchr(text.bytes, 0, text.length);
}
