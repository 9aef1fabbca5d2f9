#include "harness.h"

#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/utf8.h"
#include "json/writer.h"

enum { SEPARATOR = 0x1E, MOST_STEPS = 30000, MOST_BYTES = 4 << 20 };

void require(bool holds, const char *promise) {
  if (holds) return;
  (void)fprintf(stderr, "Broken promise: %s\n", promise);
  abort();
}

void require_same(Text left, Text right, const char *promise) {
  if (text_equal(left, right)) return;
  (void)fprintf(stderr, "%.*s\n%.*s\n", (int)left.length, left.bytes, (int)right.length,
                right.bytes);
  require(false, promise);
}

static bool is_utf8(Text text) { return utf8_valid_length(text) == text.length; }

bool is_text(Text text) {
  for (size_t at = 0; at < text.length;) {
    size_t start = at;
    uint32_t code = utf8_next(text, &at);
    if (code >= 0x80 && at == start + 1) return false;
  }
  return true;
}

void check_text(Text text) { require(is_text(text), "a string is UTF-8"); }

static bool sqlite_finds_valid(Text json) {
  static sqlite3_stmt *statement;
  if (!statement) {
    sqlite3 *db;
    sqlite3_open(":memory:", &db);
    sqlite3_prepare_v2(db, "SELECT json_valid(?)", -1, &statement, NULL);
  }
  sqlite3_bind_text(statement, 1, json.bytes, (int)json.length, SQLITE_STATIC);
  bool is_valid = sqlite3_step(statement) == SQLITE_ROW && sqlite3_column_int(statement, 0);
  sqlite3_reset(statement);
  sqlite3_clear_bindings(statement);
  return is_valid;
}

Text checked_json(Context *context, Value value) {
  Text json = json_write(context, value, (WriteStyle){0});
  require(is_utf8(json) && strlen(json.bytes) == json.length && sqlite_finds_valid(json),
          "written JSON is valid");
  return json;
}

bool succeeds(Context *context, void (*work)(Context *context, void *argument), void *argument) {
  context_set_limits(context, MOST_STEPS, arena_used(context->arena) + MOST_BYTES);
  context->place = NULL;
  bool has_succeeded = attempt(context, work, argument);
  context->place = NULL;
  context_set_limits(context, DEFAULT_MAX_STEPS, DEFAULT_MAX_MEMORY);
  if (has_succeeded) return true;
  const Error *error = &context->error;
  require(error->failure <= FAILURE_LIMIT, "no fatal failure");
  require(error->code[0] && error->message[0], "an error has a code and a message");
  require(is_utf8(text_of(error->code)) && is_utf8(text_of(error->message)) &&
              !strchr(error->message, '\n'),
          "an error is one line of UTF-8");
  return false;
}

Source source_of(Context *context, Text text, bool is_blob) {
  if (is_blob) text.bytes = memcpy(allocate(context, text.length), text.bytes, text.length);
  return (Source){text, is_blob};
}

static void run_target(Context *context, void *argument) {
  Input *input = argument;
  Text rest = input->parts[0];
  for (size_t i = 0; i < part_count; i++) {
    const char *end = i + 1 < part_count ? memchr(rest.bytes, SEPARATOR, rest.length) : NULL;
    size_t length = end ? (size_t)(end - rest.bytes) : rest.length;
    input->parts[i] = text_copy(context, text_slice(rest, 0, length));
    rest = text_slice(rest, length + (end != NULL), rest.length);
  }
  context->decimal = input->flags & FLAG_DECIMAL;
  fuzz(context, input);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const Allocator allocator = {realloc, free};
  if (size == 0) return 0;
  Arena arena;
  Context context;
  Input input = {data[0], {{(const char *)data + 1, size - 1}}};
  arena_init(&arena, &allocator, ARENA_CHUNK);
  context_init(&context, &arena, (Host){0});
  if (!attempt(&context, run_target, &input)) require(false, context.error.message);
  arena_free(&arena);
  return 0;
}
