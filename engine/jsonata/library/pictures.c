#include "jsonata/library/pictures.h"

#include "base/suggest.h"
#include "format/date_picture.h"
#include "format/excel.h"
#include "format/integer_picture.h"
#include "format/number_picture.h"
#include "format/radix.h"
#include "language/formats.h"
#include "number/print.h"

typedef enum {
  PICTURE_NONE,
  PICTURE_NUMBER,
  PICTURE_EXCEL,
  PICTURE_INTEGER,
  PICTURE_DATE
} PictureKind;

typedef struct {
  const Procedure *builtin;
  Text text;
  const void *compiled;
} Picture;

static PictureKind picture_kind(const Procedure *builtin) {
  Text name = text_of(builtin->name);
  if (text_is(name, "formatNumber")) return PICTURE_NUMBER;
  if (text_is(name, "formatExcel")) return PICTURE_EXCEL;
  if (text_is(name, "formatInteger") || text_is(name, "parseInteger")) return PICTURE_INTEGER;
  bool is_date = text_is(name, "fromMillis") || text_is(name, "toMillis") || text_is(name, "now");
  return is_date ? PICTURE_DATE : PICTURE_NONE;
}

static void compile_picture(Context *context, void *argument) {
  Picture *picture = argument;
  switch (picture_kind(picture->builtin)) {
  case PICTURE_NUMBER:
    picture->compiled = number_picture_compile(context, picture->text, &(DecimalFormat){0});
    break;
  case PICTURE_EXCEL: picture->compiled = excel_code_compile(context, picture->text); break;
  case PICTURE_INTEGER: picture->compiled = integer_picture_compile(context, picture->text); break;
  default: picture->compiled = date_picture_compile(context, picture->text);
  }
}

// Where the picture stands depends on the context value and on ~>, so this takes a guess, which
// `picture_argument` checks. A bad picture raises its error only if the call is made.
void prepare_picture(Context *context, Node *call, const Procedure *builtin) {
  if (picture_kind(builtin) == PICTURE_NONE) return;
  const Node *literal = NULL;
  for (size_t i = 0; i < call->items.count && i < 2; i++) {
    const Node *item = call->items.at[i];
    if (node_is_constant(item) && item->value.type == VALUE_STRING) literal = item;
  }
  if (!literal) return;
  Picture *picture = NEW(context, Picture);
  *picture = (Picture){builtin, string_of(literal->value), NULL};
  if (attempt(context, compile_picture, picture)) {
    call->prepared = picture;
  } else if (context->error.failure != FAILURE_ERROR) {
    fail_again(context);
  }
}

const void *picture_argument(const Invocation *call, size_t index) {
  Picture picture = {call->procedure, text_argument(call, index), NULL};
  const Picture *prepared = call->site ? call->site->prepared : NULL;
  spend_bytes(call->context, picture.text.length);
  if (prepared && prepared->builtin == picture.builtin &&
      text_equal(prepared->text, picture.text)) {
    return prepared->compiled;
  }
  compile_picture(call->context, &picture);
  return picture.compiled;
}

static const NumberPicture *picture_with_options(Context *context, Text picture, Value options) {
  DecimalFormat format = decimal_format_of(context, options);
  return number_picture_compile(context, picture, &format);
}

static void check_format_options(Context *context, const Object *options) {
  for (size_t i = 0; i < options->count; i++) {
    Text key = options->members[i].key;
    if (is_format_option(key)) continue;
    Suggestion suggestion = {.wanted = key};
    for (size_t k = 0; k < FORMAT_PROPERTY_COUNT; k++) {
      spend(context, suggestion_offer(&suggestion, text_of(decimal_format_names[k])));
    }
    suggestion_offer(&suggestion, text_of(SIGNED_ZERO_NAME));
    fail(context, CODE_INVALID_OPTION, "$formatNumber ignores the option %s%s", QUOTED(key),
         text_is(key, "rounding") ? "; give it in the options of the SQL function"
                                  : suggestion_hint(&suggestion));
  }
}

// YYYY-MM-DD is all literal text, and [MM] is [M] with a presentation that means nothing.
static void check_notation(Context *context, const DatePicture *picture) {
  static const char *const foreign[] = {"YY", "yy", "MM", "DD", "HH", "%Y", "%m", "%d", "%H"};
  bool has_markers = false;
  for (size_t i = 0; i < picture->count; i++) {
    const Marker *marker = &picture->markers[i];
    if (marker->kind == MARKER_LITERAL) continue;
    has_markers = true;
    char letter = marker->component->letter;
    if (is_among(letter, "YMDHh") &&
        text_equal(marker->text, (Text){(char[]){letter, letter}, 2})) {
      fail(context, "D3130", "the marker %s means [%c]; for two digits write [%c01]",
           QUOTED(marker->text), letter, letter);
    }
  }
  for (size_t i = 0; !has_markers && i < COUNT_OF(foreign); i++) {
    if (text_find(picture->text, text_of(foreign[i]), 0) == TEXT_NOT_FOUND) continue;
    fail(context, CODE_INVALID_ARGUMENTS,
         "the picture %s is only literal text; a date's parts stand in brackets, as in "
         "[Y0001]-[M01]-[D01]",
         QUOTED(picture->text));
  }
}

// `given` starts at the picture, and a zone may follow.
static void check_date(Context *context, const Procedure *builtin, const Value *given,
                       size_t count) {
  bool reads = text_is(text_of(builtin->name), "toMillis");
  if (given[0].type == VALUE_STRING) {
    const DatePicture *picture = date_picture_compile(context, string_of(given[0]));
    check_notation(context, picture);
    if (reads) date_picture_check_reading(context, picture);
  }
  if (count > 1 && given[1].type == VALUE_STRING)
    format_date(context, NULL, 0, string_of(given[1]));
}

void check_picture(Context *context, const Procedure *builtin, const Value *given, size_t count) {
  PictureKind kind = picture_kind(builtin);
  if (kind == PICTURE_NONE || count == 0) return;
  // The picture comes first where there is no subject, or where the context value must be it.
  uint32_t subject = builtin->signature.parameters[0];
  bool is_first = !(subject & OR_CONTEXT) || !(subject >> given[0].type & 1) ||
                  (count == 1 && !(builtin->signature.parameters[1] & OPTIONAL));
  size_t at = is_first ? 0 : 1;
  if (at >= count) return;
  if (kind == PICTURE_DATE) {
    check_date(context, builtin, given + at, count - at);
    return;
  }
  if (kind == PICTURE_NUMBER && given[count - 1].type == VALUE_OBJECT) {
    check_format_options(context, given[count - 1].as.object);
  }
  if (given[at].type != VALUE_STRING) return;
  if (kind != PICTURE_NUMBER || at + 1 == count) {
    compile_picture(context, &(Picture){builtin, string_of(given[at]), NULL});
  } else if (given[at + 1].type == VALUE_OBJECT) {
    picture_with_options(context, string_of(given[at]), given[at + 1]);
  }
}

static Value run_format_number(const Invocation *call) {
  Context *context = call->context;
  const NumberPicture *picture =
      has_argument(call, 2)
          ? picture_with_options(context, text_argument(call, 1), argument(call, 2))
          : picture_argument(call, 1);
  Rounding rounding = {call->scope->session->options->rounding, false};
  Number number = number_without_zero_sign(number_argument(call, 0));
  return value_string(format_number(context, picture, number, rounding));
}

static Number whole_argument(const Invocation *call, size_t index, RoundMode mode) {
  return round_places(call->context, number_argument(call, index), 0, (Rounding){mode, false});
}

static Value run_format_integer(const Invocation *call) {
  const IntegerPicture *picture = picture_argument(call, 1);
  Number whole = whole_argument(call, 0, ROUND_FLOOR);
  DigitStore store;
  if (!is_numeric(call->context, value_number(whole))) {
    fail(call->context, "D1001", "$formatInteger cannot write NaN");
  }
  return value_string(format_integer(call->context, picture, digits_of(whole, &store)));
}

// The reference gives NaN for text that does not fit, and JSON writes that as null.
static Value run_parse_integer(const Invocation *call) {
  Number number;
  bool fits =
      parse_integer(call->context, picture_argument(call, 1), text_argument(call, 0), &number);
  return value_number(fits ? number : number_double(NAN));
}

static Value run_format_base(const Invocation *call) {
  RoundMode mode = call->scope->session->options->rounding;
  Number whole = whole_argument(call, 0, mode);
  int64_t radix =
      has_argument(call, 1) ? number_to_index(whole_argument(call, 1, ROUND_HALF_EVEN)) : 10;
  DigitStore store;
  if (number_is_finite(whole))
    return value_string(format_radix(call->context, digits_of(whole, &store), radix));
  return value_string(number_to_text(call->context, whole));
}

const Procedure picture_functions[] = {
    BUILTIN("formatNumber", run_format_number, NUMBER_SUBJECT, TAKES_STRING,
            TAKES_OBJECT | OPTIONAL),
    BUILTIN("formatInteger", run_format_integer, NUMBER_SUBJECT, TAKES_STRING),
    BUILTIN("parseInteger", run_parse_integer, STRING_SUBJECT, TAKES_STRING),
    BUILTIN("formatBase", run_format_base, NUMBER_SUBJECT, TAKES_NUMBER | OPTIONAL),
    {0},
};
