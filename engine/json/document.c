#include "json/document.h"

#include "base/utf8.h"
#include "json/encoding.h"
#include "json/jsonb.h"
#include "json/reader.h"

enum { READING_STEPS_PER_BYTE = 4 };

static Text decode_blob(Context *context, Text blob, const char *code, const char *name) {
  return encoding_decode(context, blob, encoding_of(context, blob, code, name), code, name);
}

Text source_text(Context *context, Source source, const char *name) {
  Text text = source.content;
  text = without_mark(source.is_blob ? decode_blob(context, text, CODE_INVALID_ARGUMENTS, name)
                                     : text);
  size_t valid = utf8_valid_length(text);
  if (valid < text.length) {
    fail(context, CODE_INVALID_ARGUMENTS,
         "%s is not UTF-8: it has the byte 0x%02X, at position %zu", name,
         (unsigned char)text.bytes[valid], utf8_count(text_slice(text, 0, valid)) + 1);
  }
  return text;
}

static void read_as_jsonb(Context *context, void *blob) {
  jsonb_read(context, *(Text *)blob, &shape_whole, "it");
}

static void read_as_text(Context *context, void *blob) {
  json_read(context, without_mark(decode_blob(context, *(Text *)blob, CODE_MALFORMED_JSON, "it")),
            &shape_whole, "it");
}

static bool can_read(Context *context, void (*read)(Context *, void *), Text blob) {
  const Place *place = context->place;
  if (attempt(context, read, &blob)) return true;
  if (context->error.failure != FAILURE_ERROR) fail_again(context);
  context->place = place;
  return false;
}

// A short text such as 3.14 or [1,23] can pass for JSONB. It is JSONB if SQLite would have written
// it, or else if it is that and not text.
static bool is_jsonb(Context *context, Text blob) {
  if (LIKELY(jsonb_is_surely(blob))) return true;
  return jsonb_spans(blob) && !can_read(context, read_as_text, blob) &&
         (blob.length > LONGEST_AMBIGUOUS_BLOB || can_read(context, read_as_jsonb, blob));
}

// Whether the first byte is a JSONB header for a container whose size follows. No JSON text
// starts that way.
static bool has_container_header(Text blob) {
  unsigned first = blob.length ? (unsigned char)blob.bytes[0] : 0;
  return first >= 0xC0 && ((first & 15) == 11 || (first & 15) == 12);
}

static NEVER_INLINE Value read_file(Context *context, Text blob, const Shape *shape,
                                    const char *name) {
  if (has_container_header(blob)) {
    fail(context, CODE_MALFORMED_JSON, "%s is JSONB whose header does not match its %zu bytes",
         name, blob.length);
  }
  return json_read(context, without_mark(decode_blob(context, blob, CODE_MALFORMED_JSON, name)),
                   shape, name);
}

// Reading is linear and does not count against max_steps, but it still takes steps, from an
// allowance of its own, so that an interrupt gets through.
Value document_read_parts(Context *context, Text content, bool is_blob, const Shape *shape,
                          const char *name) {
  OwnSteps steps =
      steps_suspend(context, DEFAULT_MAX_STEPS + (int64_t)content.length * READING_STEPS_PER_BYTE);
  Value value;
  if (!is_blob) {
    value = json_read(context, content, shape, name);
  } else if (is_jsonb(context, content)) {
    value = jsonb_read(context, content, shape, name);
  } else {
    value = read_file(context, content, shape, name);
  }
  steps_resume(context, steps);
  return value;
}
