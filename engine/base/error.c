#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/buffer.h"
#include "base/system.h"
#include "base/utf8.h"

enum { PLACE_SIZE = 200, INDEX_SIZE = 12 };

// Spells one character so that a message stays a single line of UTF-8.
static size_t printable(uint32_t code, char out[8]) {
  if (code == '\n' || code == '\r' || code == '\t') {
    return (size_t)snprintf(out, 8, "\\%c", code == '\n' ? 'n' : code == '\r' ? 'r' : 't');
  }
  if (code < ' ' || unicode_is_surrogate(code)) return (size_t)snprintf(out, 8, "\\u%04x", code);
  return utf8_encode(code, out);
}

char *error_shorten(Text text, char *out, size_t size) {
  size_t used = 0;
  for (size_t at = 0; at < text.length;) {
    char spelling[8];
    size_t length = printable(utf8_next(text, &at), spelling);
    if (used + length + sizeof "..." > size) {
      memcpy(out + used, "...", sizeof "...");
      return out;
    }
    memcpy(out + used, spelling, length);
    used += length;
  }
  out[used] = '\0';
  return out;
}

Excerpt error_quote(Text text) {
  Excerpt excerpt = {"\""};
  error_shorten(text, excerpt.text + 1, sizeof excerpt.text - 2);
  excerpt.text[strlen(excerpt.text)] = '"';
  return excerpt;
}

static Text place_step(const Place *place, char index[INDEX_SIZE]) {
  if (place->key.bytes) return place->key;
  return (Text){index, (size_t)snprintf(index, INDEX_SIZE, "%u", place->index)};
}

static size_t step_length(Text step) {
  size_t length = 1 + step.length;
  for (size_t i = 0; i < step.length; i++) length += step.bytes[i] == '~' || step.bytes[i] == '/';
  return length;
}

// Writes the last steps that fit before `end`, and leaves *place at the first one left out.
static char *write_steps(const Place **place, char *start, char *end) {
  for (; (*place)->parent; *place = (*place)->parent) {
    char index[INDEX_SIZE];
    Text step = place_step(*place, index);
    if (step_length(step) > (size_t)(end - start)) break;
    for (size_t i = step.length; i-- > 0;) {
      char c = step.bytes[i];
      *--end = (char)(c == '~' ? '0' : c == '/' ? '1' : c);
      if (c == '~' || c == '/') *--end = '~';
    }
    *--end = '/';
  }
  return end;
}

Text place_pointer(Context *context, const Place *place) {
  size_t length = 0;
  for (const Place *at = place; at->parent; at = at->parent) {
    char index[INDEX_SIZE];
    length += step_length(place_step(at, index));
  }
  spend(context, length);
  char *start = allocate(context, length);
  return (Text){write_steps(&place, start, start + length), length};
}

static void append_place(const Place *place, char *out, size_t size) {
  if (place->position > 0 && place->key.bytes) {
    (void)snprintf(out, size, ", at position %u of the definition %s", place->position,
                   QUOTED(place->key));
  } else if (place->position > 0) {
    (void)snprintf(out, size, ", at position %u", place->position);
  } else if (!place->parent) {
    (void)snprintf(out, size, ", at the top of the rule");
  } else {
    char steps[PLACE_SIZE - 32];
    char *end = steps + sizeof steps;
    Text pointer = text_between(write_steps(&place, steps, end), end);
    int used = snprintf(out, size, ", at %s", place->parent ? "..." : "");
    error_shorten(pointer, out + used, size - (size_t)used);
  }
}

// The arguments may point into the error being replaced, so the new one is built aside.
static __attribute__((format(PRINTF_DIALECT, 4, 0))) void
record(Context *context, Failure failure, const char *code, const char *format, va_list arguments) {
  Error error;
  char what[ERROR_MESSAGE_SIZE];
  error.failure = failure;
  (void)vsnprintf(what, sizeof what, format, arguments);
  error_shorten(text_of(code), error.code, sizeof error.code);
  error_shorten(text_of(what), error.message, sizeof error.message - PLACE_SIZE);
  error.place_start = strlen(error.message);
  error.has_place = context->place != NULL;
  error.place = context->place ? *context->place : (Place){0};
  if (context->place) append_place(context->place, error.message + error.place_start, PLACE_SIZE);
  context->error = error;
  // A rule that catches errors in a loop pays for writing them. The next `spend` collects.
  context->fuel -= 32 + (int64_t)(strlen(error.code) + strlen(error.message)) / 2;
}

void fail(Context *context, const char *code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  record(context, FAILURE_ERROR, code, format, arguments);
  va_end(arguments);
  fail_again(context);
}

void fail_limit(Context *context, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  record(context, FAILURE_LIMIT, context->limit_code, format, arguments);
  va_end(arguments);
  fail_again(context);
}

void fail_for_option(Context *context, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  record(context, FAILURE_OPTION, CODE_INVALID_OPTION, format, arguments);
  va_end(arguments);
  fail_again(context);
}

// A browser's frames change size as it optimizes them, so there the same call may fit and later
// not. That must never pass for a result.
void fail_for_stack(Context *context, const char *format, ...) {
#ifdef __EMSCRIPTEN__
  Failure failure = FAILURE_STACK;
#else
  Failure failure = FAILURE_LIMIT;
#endif
  va_list arguments;
  va_start(arguments, format);
  record(context, failure, context->limit_code, format, arguments);
  va_end(arguments);
  fail_again(context);
}

void fail_fatally(Context *context, Failure failure) {
  context->error.failure = failure;
  context->error.code[0] = context->error.message[0] = '\0';
  fail_again(context);
}

Text error_text(Context *context) {
  Buffer buffer = {.context = context};
  buffer_add(&buffer, text_of(context->error.code));
  buffer_add(&buffer, TEXT(": "));
  buffer_add(&buffer, text_of(context->error.message));
  return buffer_finish(&buffer);
}

void fail_again(Context *context) { JUMP_TO(*context->trap); }
