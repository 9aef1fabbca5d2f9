// Writes a number by a compiled picture, as section 4.7.5 of XPath Functions 3.1 defines.
#include "format/number_picture_layout.h"

#include <float.h>

#include "base/buffer.h"

// Most pieces are empty or one byte, which need no call.
static ALWAYS_INLINE void add_piece(Buffer *buffer, Text piece) {
  if (piece.length == 1) {
    buffer_add_byte(buffer, piece.bytes[0]);
  } else if (piece.length > 0) {
    buffer_add(buffer, piece);
  }
}

static ALWAYS_INLINE void add_digit(Buffer *buffer, const NumberPicture *picture, int digit) {
  if (LIKELY(picture->zero == '0')) {
    buffer_add_byte(buffer, (char)('0' + digit));
  } else {
    buffer_add_code_point(buffer, picture->zero + (uint32_t)digit);
  }
}

static ALWAYS_INLINE bool is_separated(const PictureSide *side, size_t position) {
  if (position == 0) return false;
  if (side->interval > 0) return position % side->interval == 0;
  return position <= side->most && side->separated[position];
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
  digits = digits_round_places(context, digits, (int64_t)sub->fraction.most, rounding);
  add_whole(&buffer, picture, &sub->whole, digits);
  add_fraction(&buffer, picture, &sub->fraction, digits);
  if (sub->exponent_digits > 0) add_exponent(&buffer, picture, sub->exponent_digits, exponent);
  add_piece(&buffer, sub->suffix);
  return buffer_finish(&buffer);
}

Text format_number(Context *context, const NumberPicture *picture, Number number,
                   Rounding rounding) {
  if (number_is_nan(number)) return picture->properties[FORMAT_NAN];
  if (!number_is_finite(number)) return format_infinity(context, picture, number.as.real < 0);
  DigitStore store;
  return format_digits(context, picture, digits_of(number, &store), rounding);
}
