#include "language/column_layout.h"

#include <stdio.h>

#include "base/buffer.h"
#include "base/utf8.h"
#include "number/number.h"
#include "number/print.h"
#include "json/jsonb.h"
#include "json/strict.h"
#include "json/writer.h"

// One cell on its way into the document.
typedef struct {
  Context *context;
  Buffer *document;
  const Cell *cell;
  Text name;
} Field;

typedef struct {
  char text[ERROR_EXCERPT_SIZE + 16];
} FieldName;

static FieldName name_of(const Field *field) {
  FieldName name;
  (void)snprintf(name.text, sizeof name.text, "the value of %s", QUOTED(field->name));
  return name;
}

static NEVER_INLINE Text decoded_text(const Field *field) {
  Source source = {field->cell->content, field->cell->kind == CELL_BLOB};
  Text decoded = source_text(field->context, source, name_of(field).text);
  return source.is_blob ? decoded : source.content;
}

// The cell as UTF-8.
static Text text_in(const Field *field) {
  Text text = field->cell->content;
  if (field->cell->kind == CELL_NUMBER) return number_to_text(field->context, field->cell->number);
  spend_bytes(field->context, text.length);
  if (field->cell->kind != CELL_BLOB &&
      (is_short_ascii(text) || utf8_valid_length(text) == text.length))
    return text;
  return decoded_text(field);
}

// For such spellings as +12, .5 and 007.
static void add_digits(Buffer *document, Digits digits) {
  if (digits.text.length == 0) {
    buffer_add_byte(document, '0');
    return;
  }
  enum { MOST_ZEROS = 40 };
  int64_t magnitude = digits_magnitude(digits);
  if (digits.negative) buffer_add_byte(document, '-');
  if (digits.exponent > MOST_ZEROS || magnitude < -MOST_ZEROS) {
    buffer_add(document, digits.text);
    buffer_add_byte(document, 'e');
    json_add(document, value_integer(digits.exponent));
    return;
  }
  for (int64_t power = magnitude > 0 ? magnitude - 1 : 0; power >= 0 || power >= digits.exponent;
       power--) {
    if (power == -1) buffer_add_byte(document, '.');
    buffer_add_byte(document, (char)('0' + digits_at(digits, power)));
  }
}

static void add_number(const Field *field, Text text) {
  Digits digits;
  if (is_strict_number(text)) {
    buffer_add(field->document, text);
  } else if (digits_parse(field->context, text, &digits)) {
    add_digits(field->document, digits);
  } else {
    fail(field->context, CODE_NAN,
         "%s is not a number (to_amount reads one with a currency or separators), at %s",
         QUOTED(text), QUOTED(field->name));
  }
}

static bool is_word(Text text, const char *word) {
  size_t at = 0;
  while (at < text.length && word[at] &&
         (is_letter(text.bytes[at]) ? text.bytes[at] | 0x20 : text.bytes[at]) == word[at])
    at++;
  return at == text.length && !word[at];
}

static void add_boolean(const Field *field, Text text) {
  static const char *const words[] = {"0", "1", "false", "true", "f", "t", "no", "yes", "n", "y"};
  for (size_t i = 0; i < COUNT_OF(words); i++) {
    if (!is_word(text, words[i])) continue;
    json_add(field->document, value_boolean(i % 2));
    return;
  }
  fail(field->context, CODE_INVALID_ARGUMENTS,
       "%s is not a boolean (true, false, yes, no, 1 or 0), at %s", QUOTED(text),
       QUOTED(field->name));
}

static void add_document(Context *context, void *argument) {
  const Field *field = argument;
  Source source = {field->cell->content, field->cell->kind == CELL_BLOB};
  buffer_add(field->document, document_as_strict(context, source, "the value"));
}

static void add_json(Field *field) {
  Context *context = field->context;
  if (attempt(context, add_document, field)) return;
  if (context->error.failure != FAILURE_ERROR) fail_again(context);
  context->place = NULL;
  fail(context, context->error.code, "%s of %s", context->error.message, QUOTED(field->name));
}

static ColumnType type_by_cell(const Field *field) {
  if (field->cell->kind == CELL_NUMBER) return COLUMN_NUMBER;
  if (field->cell->kind == CELL_TEXT) return COLUMN_TEXT;
  if (field->cell->kind == CELL_JSON || jsonb_is_surely(field->cell->content)) return COLUMN_JSON;
  fail(field->context, CODE_INVALID_ARGUMENTS,
       "%s is a BLOB; end the name with :text or :json to say what it holds", name_of(field).text);
}

static void add_field(Field *field, ColumnType type) {
  CellKind kind = field->cell->kind;
  if (kind == CELL_NULL) {
    buffer_add(field->document, TEXT("null"));
    return;
  }
  if (type == COLUMN_AS_IS) type = type_by_cell(field);
  if (kind == CELL_NUMBER && (type == COLUMN_NUMBER || type == COLUMN_JSON)) {
    json_add_number(field->document, field->cell->number);
  } else if (type == COLUMN_TEXT) {
    json_add(field->document, value_string(text_in(field)));
  } else {
    bool is_document = type == COLUMN_JSON && kind == CELL_BLOB;
    Text text = is_document ? field->cell->content : text_trim(text_in(field));
    if (text.length == 0) {
      buffer_add(field->document, TEXT("null"));
    } else if (type == COLUMN_JSON) {
      add_json(field);
    } else {
      (type == COLUMN_NUMBER ? add_number : add_boolean)(field, text);
    }
  }
}

Text columns_write(Context *context, const ColumnLayout *layout, const Cell *cells) {
  enum { USUAL_SIZE = 256 };
  Buffer document = {.context = context};
  buffer_grow(&document, USUAL_SIZE);
  for (const Gap *gap = layout->gaps; gap < layout->gaps + layout->count; gap++) {
    buffer_add(&document, gap->before);
    add_field(&(Field){context, &document, &cells[gap->column], layout->names[gap->column]},
              gap->type);
  }
  buffer_add(&document, layout->end);
  return buffer_finish(&document);
}
