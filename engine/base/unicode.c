#include "base/unicode.h"

#include <utf8proc.h>

#include "base/compiler.h"

enum { SHARP_S = 0xDF, VERTICAL_TILDE = 0x2E2F };

#define CATEGORY(name) (UINT32_C(1) << UTF8PROC_CATEGORY_##name)
#define CASED_LETTERS (CATEGORY(LU) | CATEGORY(LL) | CATEGORY(LT))
#define LETTERS (CASED_LETTERS | CATEGORY(LM) | CATEGORY(LO))

typedef struct {
  uint32_t first, last;
} Span;

// The characters that the standard lists for a property, beside whole categories. Each is in order.
// clang-format off
static const Span also_ignorable[] = {
    {0x2E, 0x2E}, {0x3A, 0x3A}, {0xB7, 0xB7}, {0x387, 0x387}, {0x55F, 0x55F}, {0x5F4, 0x5F4},
    {0x2018, 0x2019}, {0x2024, 0x2024}, {0x2027, 0x2027}, {0xFE13, 0xFE13}, {0xFE52, 0xFE52},
    {0xFE55, 0xFE55}, {0xFF07, 0xFF07}, {0xFF0E, 0xFF0E}, {0xFF1A, 0xFF1A}, {0}};
static const Span also_cased[] = {
    {0xAA, 0xAA}, {0xBA, 0xBA}, {0x2B0, 0x2B8}, {0x2C0, 0x2C1}, {0x2E0, 0x2E4}, {0x345, 0x345},
    {0x37A, 0x37A}, {0x1D2C, 0x1D6A}, {0x1D78, 0x1D78}, {0x1D9B, 0x1DBF}, {0x2071, 0x2071},
    {0x207F, 0x207F}, {0x2090, 0x209C}, {0x2160, 0x217F}, {0x24B6, 0x24E9}, {0x2C7C, 0x2C7D},
    {0xA69C, 0xA69D}, {0xA770, 0xA770}, {0xA7F8, 0xA7F9}, {0xAB5C, 0xAB5F}, {0x10780, 0x10780},
    {0x10783, 0x10785}, {0x10787, 0x107B0}, {0x107B2, 0x107BA}, {0x1F130, 0x1F149},
    {0x1F150, 0x1F169}, {0x1F170, 0x1F189}, {0}};
static const Span also_name_start[] = {
    {0x1885, 0x1886}, {0x2118, 0x2118}, {0x212E, 0x212E}, {0x309B, 0x309C}, {0}};
static const Span also_name_rest[] = {
    {0xB7, 0xB7}, {0x387, 0x387}, {0x1369, 0x1371}, {0x19DA, 0x19DA}, {0}};
// clang-format on

static bool is_in(uint32_t code, uint32_t categories) {
  return categories >> utf8proc_category((int32_t)code) & 1;
}

static bool is_among(uint32_t code, uint32_t categories, const Span *others) {
  if (is_in(code, categories)) return true;
  for (; others->first != 0 && others->first <= code; others++) {
    if (code <= others->last) return true;
  }
  return false;
}

// utf8proc gives the sharp s a capital, which the standard does not.
uint32_t unicode_upper(uint32_t code) {
  return code == SHARP_S ? code : (uint32_t)utf8proc_toupper((int32_t)code);
}

uint32_t unicode_lower(uint32_t code) { return (uint32_t)utf8proc_tolower((int32_t)code); }

// A small or title-case letter becomes several capitals just when it folds to several letters.
size_t unicode_capitals(uint32_t code, uint32_t capitals[UNICODE_MOST_CAPITALS]) {
  int32_t folded[UNICODE_MOST_CAPITALS];
  utf8proc_ssize_t count = 0;
  if (is_in(code, CATEGORY(LL) | CATEGORY(LT))) {
    count = utf8proc_decompose_char((int32_t)code, folded, UNICODE_MOST_CAPITALS, UTF8PROC_CASEFOLD,
                                    NULL);
  }
  if (count < 2 || count > UNICODE_MOST_CAPITALS) {
    capitals[0] = unicode_upper(code);
    return 1;
  }
  for (int i = 0; i < count; i++) capitals[i] = unicode_upper((uint32_t)folded[i]);
  return (size_t)count;
}

CaseKind unicode_case_kind(uint32_t code) {
  const uint32_t marks = CATEGORY(MN) | CATEGORY(ME) | CATEGORY(CF) | CATEGORY(LM) | CATEGORY(SK);
  if (is_among(code, CASED_LETTERS, also_cased)) return CASE_CASED;
  return is_among(code, marks, also_ignorable) ? CASE_IGNORABLE : CASE_NONE;
}

// Unicode keeps each script's digits together, from zero up.
int unicode_digit_value(uint32_t code) {
  if (code < 0x80) return code - '0' < 10 ? (int)code - '0' : -1;
  int count = 0;
  while (is_in(code - (uint32_t)count, CATEGORY(ND))) count++;
  return (count - 1) % 10;
}

bool unicode_is_alphanumeric(uint32_t code) {
  return is_in(code, LETTERS | CATEGORY(ND) | CATEGORY(NL) | CATEGORY(NO));
}

bool unicode_is_currency_sign(uint32_t code) { return is_in(code, CATEGORY(SC)); }

// The vertical tilde is a letter, but is kept for the syntax of patterns.
bool unicode_starts_name(uint32_t code) {
  return code != VERTICAL_TILDE && is_among(code, LETTERS | CATEGORY(NL), also_name_start);
}

bool unicode_continues_name(uint32_t code) {
  const uint32_t rest = CATEGORY(MN) | CATEGORY(MC) | CATEGORY(ND) | CATEGORY(PC);
  return unicode_starts_name(code) || is_among(code, rest, also_name_rest);
}
