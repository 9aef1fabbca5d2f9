// XPath's decimal digit patterns, such as "#,##0" or "٠٠١". A pattern fixes the family of digits,
// the least number of them, and the separators between them.
#ifndef RULEMATH_FORMAT_DIGIT_PATTERN_H
#define RULEMATH_FORMAT_DIGIT_PATTERN_H

#include "base/buffer.h"
#include "number/number.h"

#define NO_SEPARATOR UINT32_MAX

typedef struct {
  uint32_t zero;              // the family's first digit
  size_t mandatory, signs;    // `signs` counts the optional digits too
  const uint32_t *separators; // by the number of signs to the right; NULL if there is none at all
  size_t interval;            // at which one separator repeats without end, or 0
} DigitPattern;

// The pattern "1".
#define PLAIN_DIGITS ((DigitPattern){.zero = '0', .mandatory = 1, .signs = 1})

// Returns false if the token holds no digit, and raises if it holds one and is no valid pattern.
// A `mirrored` token is read from its end, as those for the digits of a fraction are.
bool digit_pattern_compile(Context *context, Text token, bool mirrored, DigitPattern *pattern);

// The separator that has `position` digits to its right, or NO_SEPARATOR.
uint32_t digit_pattern_separator(const DigitPattern *pattern, size_t position);

// The value of a digit of the pattern's family or of ASCII, or -1.
int digit_pattern_value(const DigitPattern *pattern, uint32_t code);

// Writes a whole value without its sign.
void digit_pattern_write(Buffer *buffer, const DigitPattern *pattern, Digits whole);

// Reads all of `text`, which has either every separator in its place or none.
bool digit_pattern_read(Context *context, const DigitPattern *pattern, Text text, Digits *whole);

#endif
