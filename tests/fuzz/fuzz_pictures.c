// A picture, a value and a setting. The picture is tried as each kind, the value as a number to
// write and as text to read, and the setting as a decimal format's property and as a time zone.
#include "format/calendar.h"
#include "format/date_format.h"
#include "format/duration.h"
#include "format/integer_picture.h"
#include "format/number_picture.h"
#include "format/radix.h"
#include "harness.h"
#include "number/localized.h"
#include "number/parse.h"

const size_t part_count = 3;

enum { PICTURE, VALUE, SETTING };

static Number number_in(Context *context, const Input *input) {
  return number_coerce(context, input->parts[VALUE]);
}

static Text setting_of(const Input *input) {
  return input->parts[SETTING].length ? input->parts[SETTING] : (Text){0};
}

static void try_number_picture(Context *context, void *argument) {
  const Input *input = argument;
  DecimalFormat format = {0};
  format.properties[(input->flags >> FLAG_POLICY_SHIFT) % FORMAT_PROPERTY_COUNT] =
      setting_of(input);
  const NumberPicture *picture = number_picture_compile(context, input->parts[PICTURE], &format);
  Rounding rounding = {input->flags & FLAG_HALF_UP ? ROUND_HALF_UP : ROUND_HALF_EVEN,
                       input->flags & FLAG_CLASSIC};
  check_text(format_number(context, picture, number_in(context, input), rounding));
}

static void try_integer_picture(Context *context, void *argument) {
  const Input *input = argument;
  const IntegerPicture *picture = integer_picture_compile(context, input->parts[PICTURE]);
  Number number;
  parse_integer(context, picture, input->parts[VALUE], &number);
  number = number_in(context, input);
  if (!number_is_finite(number)) return;
  DigitStore store;
  Digits whole =
      digits_of(round_places(context, number, 0, (Rounding){ROUND_FLOOR, false}), &store);
  Text written = format_integer(context, picture, whole);
  check_text(written);
  parse_integer(context, picture, written, &number);
  check_text(format_radix(context, whole, input->flags >> 2));
}

static int64_t some_moment(void *owner) {
  (void)owner;
  return 1600000000000;
}

static void try_date_picture(Context *context, void *argument) {
  const Input *input = argument;
  Text text = input->parts[PICTURE];
  const DatePicture *picture = text.length ? date_picture_compile(context, text) : NULL;
  Number number = number_in(context, input);
  int64_t moment;
  text = input->parts[VALUE];
  if (number_is_finite(number)) {
    text = format_date(context, picture, number_to_index(number), setting_of(input));
    check_text(text);
  }
  parse_date(context, picture, text, (Clock){some_moment, NULL}, &moment);
}

static void try_date_format(Context *context, void *argument) {
  const Input *input = argument;
  const DatePicture *format = date_format_compile(context, input->parts[PICTURE]);
  Text text = input->parts[VALUE];
  int64_t moment;
  int zone = 0;
  if (date_read_zoned(text, &moment, &zone)) {
    text = date_write(context, format, moment, zone);
    check_text(text);
  }
  if (date_format_read(context, format, text, zone, &moment)) {
    require(moment_is_in_range(moment), "a date that is read is in range");
  }
}

static void try_date_and_duration(Context *context, void *argument) {
  const Input *input = argument;
  int64_t first;
  int64_t second;
  int zone;
  if (date_read_zoned(input->parts[VALUE], &first, &zone)) {
    require(date_read(date_write(context, NULL, first, zone), &second) && first == second,
            "a date is read as it is written");
  }
  if (duration_read(input->parts[VALUE], &first)) {
    require(duration_read(duration_write(context, first), &second) && first == second,
            "a duration is read as it is written");
  }
}

static void try_localized_number(Context *context, void *argument) {
  const Input *input = argument;
  Separators separators = {input->parts[PICTURE], input->parts[SETTING]};
  Number number;
  separators_check(context, &separators);
  number_parse_localized(context, input->parts[VALUE], &separators, &number);
}

void fuzz(Context *context, const Input *input) {
  for (size_t i = 0; i < part_count; i++) {
    if (!is_text(input->parts[i])) return;
  }
  Input copy = *input;
  succeeds(context, try_number_picture, &copy);
  succeeds(context, try_integer_picture, &copy);
  succeeds(context, try_date_picture, &copy);
  succeeds(context, try_date_format, &copy);
  succeeds(context, try_date_and_duration, &copy);
  succeeds(context, try_localized_number, &copy);
}
