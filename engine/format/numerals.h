// Numbering with letters: Roman numerals, and the sequence a, b, ..., z, aa, ab of spreadsheet
// columns. Values are whole and their sign is ignored. The readers read all of their text.
#ifndef RULEMATH_FORMAT_NUMERALS_H
#define RULEMATH_FORMAT_NUMERALS_H

#include "format/words.h"

// Zero is the empty text, and each thousand is an M, so the numerals stop short of a million.
static inline bool roman_can_spell(Digits whole) {
  return whole.text.length == 0 || digits_magnitude(whole) <= 6;
}

// Returns false, having written nothing, for a value that they cannot spell.
bool roman_write(Buffer *buffer, Digits whole, LetterCase letter_case);
bool roman_read(Context *context, Text text, LetterCase letter_case, Digits *whole);

// Returns false, having written nothing, for zero.
bool letters_write(Buffer *buffer, Digits whole, LetterCase letter_case);
bool letters_read(Context *context, Text text, LetterCase letter_case, Digits *whole);

#endif
