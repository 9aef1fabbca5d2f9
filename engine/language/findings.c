#include "language/findings.h"

#include <stdarg.h>
#include <stdio.h>

#include "json/object.h"

static Value place_value(Context *context, const Place *place) {
  if (!place) return value_null();
  if (place->position > 0) return value_integer(place->position);
  return value_string(place_pointer(context, place));
}

static void add(Context *context, Findings *findings, const Place *place, const char *code,
                Text message) {
  spend(context, 32 + message.length);
  Object *finding = object_new(context, 3);
  object_put(context, finding, TEXT("code"), value_string(text_copy(context, text_of(code))));
  object_put(context, finding, TEXT("message"), value_string(text_copy(context, message)));
  object_put(context, finding, TEXT("place"), place_value(context, place));
  if (place && place->position > 0 && place->key.bytes) {
    object_put(context, finding, TEXT("definition"), value_string(place->key));
  }
  list_add(context, &findings->list, value_object(finding));
  scratch_pin(context);
}

void findings_add(Context *context, Findings *findings, const Place *place, const char *code,
                  const char *format, ...) {
  char written[ERROR_MESSAGE_SIZE], message[ERROR_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(written, sizeof written, format, arguments);
  va_end(arguments);
  error_shorten(text_of(written), message, sizeof message);
  add(context, findings, place, code, text_of(message));
}

bool findings_attempt(Context *context, Findings *findings,
                      void (*work)(Context *context, void *argument), void *argument) {
  const Place *outer = context->place;
  bool is_sound = attempt(context, work, argument);
  if (!is_sound) {
    const Error *error = &context->error;
    if (error->failure != FAILURE_ERROR) fail_again(context);
    Place where = error->place;
    add(context, findings, error->has_place ? &where : NULL, error->code,
        (Text){error->message, error->place_start});
  }
  context->place = outer;
  return is_sound;
}
