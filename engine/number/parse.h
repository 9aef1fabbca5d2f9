// Text to numbers, in the context's mode and in any locale. Each function reads all of its text
// or returns false.
#ifndef RULEMATH_NUMBER_PARSE_H
#define RULEMATH_NUMBER_PARSE_H

#include "number/number.h"
#include "number/powers.h"

// [+-]digits[.digits][e[+-]digits], where one side of the point may be empty. Too large a value
// gives infinity.
bool number_parse(Context *context, Text text, Number *number);

// One or more digits of the radix, with no sign or prefix.
bool number_parse_radix(Context *context, Text text, unsigned radix, Number *number);

// What JSONata's $number takes: -digits[.digits][e[+-]digits] with an optional minus, or a whole
// number after 0x, 0o or 0b. The value must be finite.
bool number_parse_strict(Context *context, Text text, Number *number);

// JavaScript's Number(text): white space is ignored, blank text is 0, and "Infinity" and the
// three prefixes are known. Anything else gives NaN.
Number number_coerce(Context *context, Text text);

// For a lexer that has read a number's whole part up to `at`: the offset past the fraction and the
// exponent that follow. One without digits is no part of the number.
size_t number_literal_end(Text text, size_t at);

// For a reader that has gathered the digits, below 2^63, of a number without an exponent, of which
// `places` follow the point. Returns false where `number_parse` must do the work.
static ALWAYS_INLINE bool number_from_short(const Context *context, uint64_t coefficient,
                                            int32_t places, bool negative, Number *number) {
  int64_t integer = negative ? -(int64_t)coefficient : (int64_t)coefficient;
  double real;
  if (negative && coefficient == 0) return false;
  if (places == 0) {
    *number = number_integer(integer);
  } else if (context->decimal) {
    *number = number_scaled(integer, -places);
  } else if (scale_exactly(coefficient, -places, &real)) {
    *number = number_double(negative ? -real : real);
  } else {
    return false;
  }
  return true;
}

#endif
