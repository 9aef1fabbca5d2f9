// The scalar functions that turn numbers into text and back.
#include "functions.h"

#include "cache.h"
#include "format/excel.h"
#include "format/integer_picture.h"
#include "format/number_picture.h"
#include "format/radix.h"
#include "number_options.h"
#include "operand.h"
#include "options.h"
#include "result.h"

enum { VALUE, PICTURE, FORMAT_OPTIONS, RADIX = 1 };

static bool is_null(const Call *call, int index) {
  USES_SQLITE(call->sqlite);
  return sqlite3_value_type(call->arguments[index]) == SQLITE_NULL;
}

// A copy, because a compiled picture may point into its text.
static Text picture_text(Call *call) {
  Context *context = &call->context;
  return text_copy(context, source_text(context, call_source(call, PICTURE), "the picture"));
}

typedef struct {
  DecimalFormat format;
  RoundMode mode;
} FormatOptions;

static void take_format_option(Context *context, const cJSON *member, void *target) {
  FormatOptions *options = target;
  for (size_t i = 0; i < FORMAT_PROPERTY_COUNT; i++) {
    if (strcmp(member->string, decimal_format_names[i]) == 0) {
      options->format.properties[i] = option_text(context, member);
      return;
    }
  }
  if (strcmp(member->string, SIGNED_ZERO_NAME) == 0) {
    options->format.unsigned_zero =
        option_choice(context, member, (const char *const[]){"true", "false", NULL}) == 1;
  } else {
    options->mode = option_rounding(context, member);
  }
}

static const void *keep_format_options(Call *call) {
  const char *keys[FORMAT_PROPERTY_COUNT + 3] = {[FORMAT_PROPERTY_COUNT] = SIGNED_ZERO_NAME,
                                                 "rounding"};
  memcpy((void *)keys, (const void *)decimal_format_names, sizeof decimal_format_names);
  FormatOptions *options = NEW(&call->context, FormatOptions);
  options_read(&call->context, call_source(call, FORMAT_OPTIONS), keys, take_format_option,
               options);
  return options;
}

// It copies all that it takes from the options, which may change while the picture stays.
typedef struct {
  const NumberPicture *picture;
  Rounding rounding;
  Source options;
} KeptPicture;

static void own_text(Context *context, Text *text) {
  if (text->bytes) *text = text_copy(context, *text);
}

static const void *keep_number_picture(Call *call) {
  Context *context = &call->context;
  FormatOptions options = {0};
  KeptPicture *kept = NEW(context, KeptPicture);
  kept->options = call_source(call, FORMAT_OPTIONS);
  own_text(context, &kept->options.content);
  if (kept->options.content.bytes) {
    options = *(const FormatOptions *)call_keep(call, FORMAT_OPTIONS, keep_format_options);
  }
  for (size_t i = 0; i < FORMAT_PROPERTY_COUNT; i++) {
    own_text(context, &options.format.properties[i]);
  }
  kept->picture = number_picture_compile(context, picture_text(call), &options.format);
  kept->rounding = (Rounding){options.mode, true};
  return kept;
}

static void run_format_number(Call *call) {
  Context *context = &call->context;
  Operand value;
  if (is_null(call, PICTURE) || !operand_read(call, VALUE, &value)) return;
  const KeptPicture *kept = call_keep(call, PICTURE, keep_number_picture);
  if (call->count > FORMAT_OPTIONS &&
      !source_equal(kept->options, call_source(call, FORMAT_OPTIONS))) {
    call_forget(call, PICTURE);
    kept = call_keep(call, PICTURE, keep_number_picture);
  }
  result_text(call, value.is_text
                        ? format_digits(context, kept->picture, value.digits, kept->rounding)
                        : format_number(context, kept->picture, value.number, kept->rounding));
}

static const void *keep_integer_picture(Call *call) {
  return integer_picture_compile_or_digits(&call->context, picture_text(call));
}

static Digits whole_digits(Call *call, Operand *value, RoundMode mode) {
  if (!number_is_finite(value->number)) {
    fail(&call->context, CODE_INVALID_ARGUMENTS, "infinity has no digits, at argument 1");
  }
  return digits_round_places(&call->context, operand_digits(value), 0, (Rounding){mode, true});
}

// This and `format_base` treat a fraction as their JSONata twins do.
static void run_format_integer(Call *call) {
  Operand value;
  if (is_null(call, PICTURE) || !operand_read(call, VALUE, &value)) return;
  const IntegerPicture *picture = call_keep(call, PICTURE, keep_integer_picture);
  Digits whole = whole_digits(call, &value, ROUND_FLOOR);
  result_text(call, format_integer(&call->context, picture, whole));
}

static void run_format_base(Call *call) {
  Operand value;
  int64_t radix = 10;
  if (call->count > RADIX && !operand_read_count(call, RADIX, "the radix", &radix)) return;
  if (!operand_read(call, VALUE, &value)) return;
  Digits whole = whole_digits(call, &value, ROUND_HALF_EVEN);
  result_text(call, format_radix(&call->context, whole, radix));
}

static void run_parse_integer(Call *call) {
  Context *context = &call->context;
  Text text;
  Number number;
  if (is_null(call, PICTURE) || !call_cell(call, VALUE, &text)) return;
  const IntegerPicture *picture = call_keep(call, PICTURE, keep_integer_picture);
  text = text_trim(source_text(context, call_source(call, VALUE), "the text"));
  if (!parse_integer(context, picture, text, &number)) {
    fail(context, CODE_NAN, "%s does not fit the picture %s, at argument 1", QUOTED(text),
         QUOTED(picture_text(call)));
  }
  result_number(call, integer_if_whole(number));
}

static const void *keep_excel_code(Call *call) {
  return excel_code_compile(&call->context, picture_text(call));
}

static void run_format_excel(Call *call) {
  Context *context = &call->context;
  const Separators *separators = &number_options(call)->separators;
  Operand value;
  if (is_null(call, PICTURE) || !operand_read(call, VALUE, &value)) return;
  const ExcelCode *code = call_keep(call, PICTURE, keep_excel_code);
  result_text(call, value.is_text ? format_excel_digits(context, code, value.digits, separators)
                                  : format_excel(context, code, value.number, separators));
}

static const Function functions[] = {
    {"format_number", 2, 3, run_format_number, NULL, 0},
    {"format_excel", 2, 3, run_format_excel, separator_options, 0},
    {"format_integer", 2, 2, run_format_integer, NULL, 0},
    {"parse_integer", 2, 2, run_parse_integer, NULL, 0},
    {"format_base", 1, 2, run_format_base, NULL, 0},
    {0},
};

const Family format_family = {functions, {.call = call_function}};
