// Writes a number by a compiled picture, as section 4.7.5 of XPath Functions 3.1 defines.
#include "format/number_picture_layout.h"

#include <float.h>

#include "format/pieces.h"
#include "number/round_quickly.h"

static ALWAYS_INLINE void add_digit(Buffer *buffer, const NumberPicture *picture, int digit) {
  if (LIKELY(picture->zero == '0')) {
    buffer_add_byte(buffer, (char)('0' + digit));
  } else {
    buffer_add_code_point(buffer, picture->zero + (uint32_t)digit);
  }
}

static size_t at_least(size_t least, int64_t count) {
  return count > (int64_t)least ? (size_t)count : least;
}

static void add_whole(Buffer *buffer, const NumberPicture *picture, const PictureSide *side,
                      Digits digits) {
  size_t count = at_least(side->least, digits_magnitude(digits));
  spend(buffer->context, count);
  for (size_t position = count; position-- > 0;) {
    add_digit(buffer, picture, digits_at(digits, (int64_t)position));
    if (is_separated(side, position)) {
      add_piece(buffer, picture->properties[FORMAT_GROUPING_SEPARATOR]);
    }
  }
}

static void add_fraction(Buffer *buffer, const NumberPicture *picture, const PictureSide *side,
                         Digits digits) {
  size_t count = at_least(side->least, -digits.exponent);
  spend(buffer->context, count);
  if (count > 0) add_piece(buffer, picture->properties[FORMAT_DECIMAL_SEPARATOR]);
  for (size_t position = 0; position < count; position++) {
    if (is_separated(side, position)) {
      add_piece(buffer, picture->properties[FORMAT_GROUPING_SEPARATOR]);
    }
    add_digit(buffer, picture, digits_at(digits, -1 - (int64_t)position));
  }
}

static NEVER_INLINE void add_exponent(Buffer *buffer, const NumberPicture *picture, size_t least,
                                      int64_t exponent) {
  DigitStore store;
  add_piece(buffer, picture->properties[FORMAT_EXPONENT_SEPARATOR]);
  if (exponent < 0) add_piece(buffer, picture->properties[FORMAT_MINUS_SIGN]);
  add_whole(buffer, picture, &(PictureSide){.least = least},
            digits_of(number_integer(exponent), &store));
}

static const SubPicture *add_prefix(Buffer *buffer, const NumberPicture *picture, bool negative) {
  const SubPicture *sub = negative ? &picture->negative : &picture->positive;
  add_piece(buffer, sub->sign);
  add_piece(buffer, sub->prefix);
  return sub;
}

static NEVER_INLINE Text format_infinity(Context *context, const NumberPicture *picture,
                                         bool negative) {
  Buffer buffer = {.context = context};
  const SubPicture *sub = add_prefix(&buffer, picture, negative);
  buffer_add(&buffer, picture->properties[FORMAT_INFINITY]);
  buffer_add(&buffer, sub->suffix);
  return buffer_finish(&buffer);
}

// A double that a percent sign takes past the largest double.
static bool has_overflowed(Digits digits) {
  return digits.from_double && digits_magnitude(digits) > DBL_MAX_10_EXP &&
         isinf(digits_to_double(digits));
}

Text format_digits(Context *context, const NumberPicture *picture, Digits digits,
                   Rounding rounding) {
  Buffer buffer = {.context = context};
  const SubPicture *sub = add_prefix(&buffer, picture, digits.negative);
  int64_t exponent = 0;
  if (digits.text.length > 0) {
    digits.exponent += sub->scale;
    if (has_overflowed(digits)) return format_infinity(context, picture, digits.negative);
    // The exponent is chosen before rounding, so 9.99 by "0.0e0" is 10.0e0.
    if (sub->exponent_digits > 0)
      exponent = digits_magnitude(digits) - (int64_t)sub->scaling_factor;
    digits.exponent -= exponent;
  }
  bool negative = digits.negative;
  digits = digits_round_places(context, digits, (int64_t)sub->fraction.most, rounding);
  if (negative && digits.text.length == 0 && picture->unsigned_zero) {
    return format_digits(context, picture, digits, rounding);
  }
  add_whole(&buffer, picture, &sub->whole, digits);
  add_fraction(&buffer, picture, &sub->fraction, digits);
  if (sub->exponent_digits > 0) add_exponent(&buffer, picture, sub->exponent_digits, exponent);
  add_piece(&buffer, sub->suffix);
  return buffer_finish(&buffer);
}

static ALWAYS_INLINE char *prepend(char *start, Text piece) {
  return piece.length > 0 ? memcpy(start - piece.length, piece.bytes, piece.length) : start;
}

// The shortcut for a plain picture. `units` counts the picture's last place. Writes leftward.
static Text format_units(Context *context, const NumberPicture *picture, const SubPicture *sub,
                         uint64_t units) {
  size_t room =
      sub->sign.length + sub->prefix.length + (size_t)3 * PLAIN_DIGITS + sub->suffix.length;
  spend_bytes(context, room);
  char *end = (char *)allocate(context, room + 1) + room;
  *end = '\0';
  char *start = prepend(end, sub->suffix);
  size_t places = sub->fraction.most;
  for (; places > sub->fraction.least && units % 10 == 0; places--) units /= 10;
  for (size_t i = 0; i < places; i++, units /= 10) *--start = (char)('0' + units % 10);
  if (places > 0) *--start = picture->properties[FORMAT_DECIMAL_SEPARATOR].bytes[0];
  for (size_t position = 0; units > 0 || position < sub->whole.least; position++, units /= 10) {
    if (sub->plain_groups >> position & 1) {
      *--start = picture->properties[FORMAT_GROUPING_SEPARATOR].bytes[0];
    }
    *--start = (char)('0' + units % 10);
  }
  return text_between(prepend(prepend(start, sub->prefix), sub->sign), end);
}

static NEVER_INLINE Text format_any_number(Context *context, const NumberPicture *picture,
                                           Number number, Rounding rounding) {
  if (number_is_nan(number)) return picture->properties[FORMAT_NAN];
  if (!number_is_finite(number)) return format_infinity(context, picture, number.as.real < 0);
  spend_on_digits(context, number);
  DigitStore store;
  return format_digits(context, picture, digits_of(number, &store), rounding);
}

Text format_number(Context *context, const NumberPicture *picture, Number number,
                   Rounding rounding) {
  bool negative =
      number.kind == NUMBER_DOUBLE ? signbit(number.as.real) != 0 : number_is_negative(number);
  const SubPicture *sub = negative ? &picture->negative : &picture->positive;
  int64_t units;
  if (!sub->is_plain ||
      !round_to_units(number, (int64_t)sub->fraction.most + sub->scale, rounding, &units) ||
      (units == 0 && negative && picture->unsigned_zero)) {
    return format_any_number(context, picture, number, rounding);
  }
  return format_units(context, picture, sub, negative ? 0 - (uint64_t)units : (uint64_t)units);
}
