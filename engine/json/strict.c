#include "json/strict.h"

#include "base/utf8.h"
#include "number/parse.h"
#include "json/skip.h"
#include "json/writer.h"

static bool is_strict(Context *context, Text text) {
  Stops stops = scan_stops(context, text);
  size_t end = opens_container(text.bytes[0]) ? skip_container(text.bytes, stops, 0)
                                              : skip_scalar(text.bytes, stops, 0);
  return end != SKIP_REFUSED && end == text.length && utf8_valid_length(text) == text.length;
}

Text document_as_strict(Context *context, Source source, const char *name) {
  if (!source.is_blob && is_strict(context, source.content)) return source.content;
  bool was_decimal = context->decimal;
  context->decimal = true;
  Text text =
      json_write(context, document_read(context, source, &shape_whole, name), (WriteStyle){0});
  context->decimal = was_decimal;
  return text;
}

bool is_strict_number(Text text) {
  size_t start = text.length > 0 && text.bytes[0] == '-';
  size_t end = skip_digits(text, start);
  if (end == start || (text.bytes[start] == '0' && end > start + 1)) return false;
  return number_literal_end(text, end) == text.length;
}
