// Functions of dates and times.
#include "format/date.h"
#include "jsonata/library/chance.h"
#include "jsonata/library/pictures.h"

// A picture and a zone may follow from argument `index` on.
static Value formatted(const Invocation *call, int64_t milliseconds, size_t index) {
  const DatePicture *picture = has_argument(call, index) ? picture_argument(call, index) : NULL;
  Text zone = has_argument(call, index + 1) ? text_argument(call, index + 1) : (Text){0};
  return value_string(format_date(call->context, picture, milliseconds, zone));
}

static Value run_now(const Invocation *call) { return formatted(call, clock_read(call), 0); }
static Value run_millis(const Invocation *call) { return value_integer(clock_read(call)); }

static Value run_from_millis(const Invocation *call) {
  Number milliseconds = number_argument(call, 0);
  if (!is_numeric(call->context, argument(call, 0)))
    fail(call->context, "D1001", "NaN is no moment");
  return formatted(call, number_to_index(milliseconds), 1);
}

static int64_t present_of(void *call) { return clock_read(call); }

static Value run_to_millis(const Invocation *call) {
  const DatePicture *picture = has_argument(call, 1) ? picture_argument(call, 1) : NULL;
  Invocation owner = *call;
  int64_t milliseconds;
  bool fits = parse_date(call->context, picture, text_argument(call, 0),
                         (Clock){present_of, &owner}, &milliseconds);
  return fits ? value_integer(milliseconds) : value_undefined();
}

enum { OPTIONAL_STRING = TAKES_STRING | OPTIONAL };

const Procedure date_functions[] = {
    BUILTIN("now", run_now, OPTIONAL_STRING, OPTIONAL_STRING),
    BUILTIN_WITHOUT_PARAMETERS("millis", run_millis),
    BUILTIN("fromMillis", run_from_millis, NUMBER_SUBJECT, OPTIONAL_STRING, OPTIONAL_STRING),
    BUILTIN("toMillis", run_to_millis, STRING_SUBJECT, OPTIONAL_STRING),
    {0},
};
