#include "json/records.h"

#include "json/jsonb.h"
#include "json/strict.h"

enum { BYTE_ORDER_MARK = 0xFEFF };

static ALWAYS_INLINE bool is_wide(const Records *records) {
  return records->encoding != ENCODING_UTF8;
}

// Zero past the end.
static ALWAYS_INLINE uint32_t unit_at(const Records *records, size_t at) {
  if (at >= records->unit_count) return 0;
  if (!is_wide(records)) return (unsigned char)records->file.bytes[at];
  return utf16_unit(records->file, at * 2, records->encoding == ENCODING_UTF16_BIG);
}

static bool is_space_at(const Records *records, size_t at) {
  uint32_t unit = unit_at(records, at);
  return unit <= ' ' && is_strict_space((char)unit);
}

// The offset of the next such unit, or else the end.
static size_t find_unit(const Records *records, size_t at, uint32_t unit) {
  if (!is_wide(records)) {
    const char *found = memchr(records->file.bytes + at, (int)unit, records->unit_count - at);
    return found ? (size_t)(found - records->file.bytes) : records->unit_count;
  }
  while (at < records->unit_count && unit_at(records, at) != unit) at++;
  return at;
}

// Files that were joined have a byte-order mark at the start of each.
static void pass_space(Records *records) {
  for (;; records->at++) {
    uint32_t unit = unit_at(records, records->at);
    if (unit == records->line_end) records->line++;
    if (unit == 0xEF && !is_wide(records) && unit_at(records, records->at + 1) == 0xBB &&
        unit_at(records, records->at + 2) == 0xBF) {
      records->at += 2;
    } else if (unit != BYTE_ORDER_MARK && !is_space_at(records, records->at)) {
      return;
    }
  }
}

// A string without its closing quote ends with its line, so that it spoils as little as can be.
static void pass_string(Records *records) {
  uint32_t quote = unit_at(records, records->at);
  size_t at = records->at + 1;
  for (; at < records->unit_count; at++) {
    uint32_t unit = unit_at(records, at);
    if (unit == records->line_end) break;
    if (unit == quote) {
      at++;
      break;
    }
    if (unit == '\\' && at + 1 < records->unit_count && unit_at(records, ++at) == records->line_end)
      records->line++;
  }
  records->at = at;
}

// Returns whether there was one.
static bool pass_comment(Records *records) {
  uint32_t second = unit_at(records, records->at + 1);
  if (unit_at(records, records->at) != '/' || (second != '/' && second != '*')) return false;
  if (second == '/') {
    records->at = find_unit(records, records->at, records->line_end);
    return true;
  }
  for (records->at += 2; records->at < records->unit_count;) {
    uint32_t unit = unit_at(records, records->at++);
    if (unit == records->line_end) records->line++;
    if (unit == '*' && unit_at(records, records->at) == '/') {
      records->at++;
      break;
    }
  }
  return true;
}

static void pass_space_and_comments(Records *records) {
  do pass_space(records);
  while (pass_comment(records));
}

// Goes to the comma or the bracket that ends an item of the array, or to the end.
static void pass_item(Records *records) {
  for (size_t depth = 0; records->at < records->unit_count;) {
    uint32_t unit = unit_at(records, records->at);
    if (depth == 0 && (unit == ',' || unit == ']')) return;
    if (unit == '"' || unit == '\'') {
      pass_string(records);
    } else if (unit != '/' || !pass_comment(records)) {
      if (unit == '{' || unit == '[') depth++;
      if ((unit == '}' || unit == ']') && depth > 0) depth--;
      if (unit == records->line_end) records->line++;
      records->at++;
    }
  }
}

// Takes a copy, which stands at an opening bracket.
static bool closes(Records array) {
  do {
    array.at++;
    pass_item(&array);
  } while (unit_at(&array, array.at) == ',');
  return array.at < array.unit_count;
}

// Passes a line. Returns whether it is an array or an object, with no comma after it.
static bool pass_lone_record(Records *records) {
  size_t start = records->at;
  size_t end = records->at = find_unit(records, start, records->line_end);
  while (end > start && is_space_at(records, end - 1)) end--;
  pass_space(records);
  uint32_t first = unit_at(records, start);
  return end > start && (first == '[' || first == '{') &&
         unit_at(records, end - 1) == (first == '[' ? ']' : '}');
}

// A first line whose bracket never closes is only a bad line, if lines of records follow it.
static bool is_one_array(Records array) {
  Records first_line = array;
  Records rest = array;
  first_line.unit_count = rest.at = find_unit(&rest, rest.at, rest.line_end);
  pass_space_and_comments(&rest);
  if (rest.at == rest.unit_count) return true;
  if (closes(first_line)) return false;
  for (int i = 0; i < 2; i++) {
    if (!pass_lone_record(&rest)) return true;
  }
  return closes(array);
}

void records_open(Context *context, Records *records, Source source) {
  Text file = source.content;
  *records = (Records){.file = file, .line = 1, .state = RECORDS_LINES};
  if (source.is_blob && jsonb_is_surely(file)) {
    fail(context, CODE_INVALID_ARGUMENTS,
         "the input is JSONB, which has no lines; give it to json_each or jsonata_each");
  }
  if (source.is_blob && text_starts_with(file, TEXT("\x1F\x8B"))) {
    fail(context, CODE_INVALID_ARGUMENTS, "the input is compressed with gzip; unpack it first");
  }
  if (source.is_blob)
    records->encoding = encoding_of(context, file, CODE_MALFORMED_JSON, "the input");
  records->unit_count = file.length >> is_wide(records);
  records->line_end = find_unit(records, 0, '\n') < records->unit_count ? '\n' : '\r';
  Records array = *records;
  pass_space_and_comments(&array);
  if (unit_at(&array, array.at) != '[' || !is_one_array(array)) return;
  *records = array;
  records->at++;
  records->state = RECORDS_ITEMS;
}

typedef struct {
  const Records *records;
  Text bytes;
  const char *problem; // if it is known to be no record
  Record *record;
} Piece;

static void read_piece(Context *context, void *argument) {
  const Piece *piece = argument;
  const char *name = piece->records->state == RECORDS_LINES ? "the line" : "the item";
  if (piece->problem) fail(context, CODE_MALFORMED_JSON, "%s", piece->problem);
  Text text =
      encoding_decode(context, piece->bytes, piece->records->encoding, CODE_MALFORMED_JSON, name);
  piece->record->json = document_as_strict(context, (Source){text, false}, name);
}

// Makes the record of what lies from `start` up to where the splitting stands.
static void take(Context *context, const Records *records, size_t start, const char *problem,
                 Record *record) {
  size_t end = records->at;
  while (end > start && is_space_at(records, end - 1)) end--;
  Text bytes = text_slice(records->file, start << is_wide(records), end << is_wide(records));
  if (attempt(context, read_piece, &(Piece){records, bytes, problem, record})) return;
  Failure failure = context->error.failure;
  if (failure != FAILURE_ERROR && failure != FAILURE_LIMIT) fail_again(context);
  record->error = error_text(context);
}

// An array that is cut short may have lost the end of its last item, as 12 for 1250.
static void take_item(Context *context, Records *records, Record *record) {
  size_t start = records->at;
  pass_item(records);
  bool is_cut = records->at == records->unit_count;
  take(context, records, start,
       is_cut ? "the array has no closing bracket: the file is cut short, or this item lacks a "
                "quote or a bracket"
              : NULL,
       record);
  if (is_cut) records->state = RECORDS_DONE;
  if (unit_at(records, records->at) == ',') records->at++;
}

bool records_next(Context *context, Records *records, Record *record) {
  if (records->state == RECORDS_DONE) return false;
  (records->state == RECORDS_LINES ? pass_space : pass_space_and_comments)(records);
  if (records->state == RECORDS_ITEMS && unit_at(records, records->at) == ']') {
    records->at++;
    records->state = RECORDS_AFTER_ARRAY;
    pass_space_and_comments(records);
  }
  size_t start = records->at;
  *record = (Record){.line = records->line};
  if (records->state == RECORDS_ITEMS) {
    take_item(context, records, record);
  } else if (start == records->unit_count) {
    records->state = RECORDS_DONE;
    if (start << is_wide(records) == records->file.length) return false;
    take(context, records, start, "the input is UTF-16 that ends in half a character", record);
  } else if (records->state == RECORDS_AFTER_ARRAY) {
    records->state = RECORDS_DONE;
    take(context, records, start, "there is more after the array, which was not read", record);
  } else {
    records->at = find_unit(records, start, records->line_end);
    take(context, records, start, NULL, record);
  }
  return true;
}
