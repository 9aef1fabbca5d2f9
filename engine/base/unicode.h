// What Unicode says of a character. The data is utf8proc's, which no other file includes. It has
// general categories and simple case mappings; the rest is derived as the standard defines it.
#ifndef RULEMATH_BASE_UNICODE_H
#define RULEMATH_BASE_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The mappings to one character.
uint32_t unicode_upper(uint32_t code);
uint32_t unicode_lower(uint32_t code);

// The full mapping, in which one letter may become several, as ß does. Returns how many.
enum { UNICODE_MOST_CAPITALS = 3 };
size_t unicode_capitals(uint32_t code, uint32_t capitals[UNICODE_MOST_CAPITALS]);

// The properties Case_Ignorable and Cased. A character that has both counts as cased, and the ASCII
// apostrophe has neither, as in the results that indexes already hold.
typedef enum { CASE_NONE, CASE_IGNORABLE, CASE_CASED } CaseKind;
CaseKind unicode_case_kind(uint32_t code);

// What a decimal digit of any script is worth, or -1.
int unicode_digit_value(uint32_t code);

// The categories L and N, and Sc.
bool unicode_is_alphanumeric(uint32_t code);
bool unicode_is_currency_sign(uint32_t code);

// The properties ID_Start and ID_Continue.
bool unicode_starts_name(uint32_t code);
bool unicode_continues_name(uint32_t code);

#endif
