// Amounts as banks, shops and spreadsheets write them: -$1,234.50, (1.234,50 €), CHF 1'234.50-.
//
// An amount is a body of digits and separators, with signs, parentheses, a currency (currency.h) or
// a percent sign around it. The body has at most two readings: its last separator is the decimal
// one, or all of them group (grouping.h). It is taken only if exactly one reading is valid.
#ifndef RULEMATH_NUMBER_AMOUNT_H
#define RULEMATH_NUMBER_AMOUNT_H

#include "number/localized.h"

// Returns NULL, or what is wrong as words to follow the quoted text, such as "has two signs". A
// separator that is not given is worked out. The amount is finite, and zero has no sign.
const char *amount_parse(Context *context, Text text, const Separators *separators, Number *amount);

// Whether the text is digits with only separators, signs and a currency, valid as an amount or not.
// A single letter before a whole number, as in Q1, makes a word.
bool looks_like_amount(Context *context, Text text);

#endif
