// Whole numbers in English words: "two thousand, seven hundred and eighty-ninth". The largest
// word is "trillion", and it repeats: 10^25 is "ten trillion trillion".
#ifndef RULEMATH_FORMAT_WORDS_H
#define RULEMATH_FORMAT_WORDS_H

#include "base/buffer.h"
#include "number/number.h"

typedef enum { CASE_LOWER, CASE_UPPER, CASE_TITLE } LetterCase;

// Writes one word of lower-case ASCII letters in the given case.
void word_write(Buffer *buffer, Text word, LetterCase letter_case);

// Whether `text` starts with `prefix`, whatever the case of their ASCII letters.
bool starts_with_any_case(Text text, Text prefix);

// Writes a whole value without its sign.
void words_write(Buffer *buffer, Digits whole, LetterCase letter_case, bool ordinal);

// Reads all of `text`, as a cardinal or an ordinal, in any case.
bool words_read(Context *context, Text text, Digits *whole);

#endif
