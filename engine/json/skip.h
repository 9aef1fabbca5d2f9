// Validates strict JSON and builds nothing. Most of a document goes through here.
//
// Each function takes the offset where something starts and returns the offset past it. Anything
// but strict JSON gives SKIP_REFUSED, and the reader then takes that part itself, to read it as
// JSON5 or to say what is wrong. The text ends with a zero byte, which stops every loop.
//
// A stop is a byte that can end a string or a run of digits, marked in a bitmap by json/scan.h. So
// nothing here loops over a string or a number: it counts zero bits to the next stop, and checks
// the one byte there. Three idioms recur:
//
//   __builtin_ctzll(bits)  the distance to the first stop in a word of a bitmap
//   bits & (bits - 1)      the same word without that stop
//   c | 0x20               one test for both of `e` and `E`, of `{` and `[`, or of `}` and `]`
#ifndef RULEMATH_JSON_SKIP_H
#define RULEMATH_JSON_SKIP_H

#include "json/scan.h"

enum { SKIP_REFUSED = 0, SKIP_MOST_DEPTH = 63 };

// The next offset, which the compiler then knows is no refusal.
static ALWAYS_INLINE size_t past(size_t at) {
  if (at + 1 == SKIP_REFUSED) __builtin_unreachable();
  return at + 1;
}

// Goes on from a stop inside a string that is not its closing quote.
size_t skip_escapes(const char *text, const uint64_t *stops, size_t at);

static ALWAYS_INLINE size_t skip_string(const char *text, Stops stops, size_t at) {
  at = next_stop(stops.strings, at + 1);
  return LIKELY(text[at] == '"') ? past(at) : skip_escapes(text, stops.strings, at);
}

// Takes a number's first digit. What follows the number is the caller's to judge, so 0x10 and 01
// stop after the 0.
static ALWAYS_INLINE size_t skip_unsigned(const char *text, Stops stops, size_t at) {
  at = text[at] == '0' ? at + 1 : next_stop(stops.digits, at);
  if (text[at] == '.') {
    if (!is_digit(text[at + 1])) return SKIP_REFUSED;
    at = next_stop(stops.digits, at + 1);
  }
  if (LIKELY((text[at] | 0x20) != 'e')) return past(at - 1);
  at += text[at + 1] == '+' || text[at + 1] == '-' ? 2 : 1;
  return is_digit(text[at]) ? next_stop(stops.digits, at) : SKIP_REFUSED;
}

static ALWAYS_INLINE size_t skip_word(const char *text, size_t at) {
  const char *word = text + at;
  if (word[0] == 't' && word[1] == 'r' && word[2] == 'u' && word[3] == 'e') return at + 4;
  if (word[0] == 'n' && word[1] == 'u' && word[2] == 'l' && word[3] == 'l') return at + 4;
  if (word[0] == 'f' && word[1] == 'a' && word[2] == 'l' && word[3] == 's' && word[4] == 'e')
    return at + 5;
  return SKIP_REFUSED;
}

// Most members are short. Taking all their stops from one word of each bitmap, and not each stop
// from the one before, lets the processor start on the next member sooner.
typedef struct {
  size_t start, end; // inside the quotes
  uint64_t stops;    // of strings, from `start` on
} ShortKey;

// Whether a short key without escapes stands at `at`, with its colon right after it.
static ALWAYS_INLINE bool find_short_key(const char *text, Stops stops, size_t at, ShortKey *key) {
  if (UNLIKELY(text[at] != '"')) return false;
  key->start = at + 1;
  if (UNLIKELY(!(key->stops = stops_from(stops.strings, key->start)))) return false;
  key->end = key->start + (unsigned)__builtin_ctzll(key->stops);
  return LIKELY(text[key->end] == '"' && text[key->end + 1] == ':');
}

// Steps over the key's value, if that is a short string without escapes or a short plain number.
// A refusal here says only that the value is of another kind: the caller then takes the long way.
//
//   "sku":"TEA"     strings' stops from key->start: the key's closing quote, then the value's two
//   "price":12.50   digits' stops from the value: the point, then whatever follows the number
static ALWAYS_INLINE size_t skip_short_value(const char *text, Stops stops, const ShortKey *key) {
  size_t at = key->end + 2;
  if (UNLIKELY(text[at] == ' ')) at++;
  if (text[at] == '"') {
    uint64_t later = key->stops & (key->stops - 1);
    if (UNLIKELY(!(later &= later - 1))) return SKIP_REFUSED;
    at = key->start + (unsigned)__builtin_ctzll(later);
    return LIKELY(text[at] == '"') ? past(at) : SKIP_REFUSED;
  }
  if (UNLIKELY(at - key->start >= 64)) return SKIP_REFUSED;
  // Bit 0 is the value's first byte, which must be a digit. If that is 0, no digit may follow.
  uint64_t others = stops_from(stops.digits, key->start) >> (at - key->start);
  if (UNLIKELY(!others || (others & 1) || (text[at] == '0' && !(others & 2)))) return SKIP_REFUSED;
  size_t end = at + (unsigned)__builtin_ctzll(others);
  if (text[end] == '.') {
    if (UNLIKELY(!(others &= others - 1) || !is_digit(text[end + 1]))) return SKIP_REFUSED;
    end = at + (unsigned)__builtin_ctzll(others);
  }
  return LIKELY((text[end] | 0x20) != 'e') ? past(end - 1) : SKIP_REFUSED;
}

// An array or object that nests at most SKIP_MOST_DEPTH levels.
size_t skip_container(const char *text, Stops stops, size_t at);

// Refuses an opening bracket too.
static ALWAYS_INLINE size_t skip_scalar(const char *text, Stops stops, size_t at) {
  if (text[at] == '"') return skip_string(text, stops, at);
  if (is_digit(text[at])) return skip_unsigned(text, stops, at);
  if (text[at] != '-') return skip_word(text, at);
  return is_digit(text[at + 1]) ? skip_unsigned(text, stops, at + 1) : SKIP_REFUSED;
}

static ALWAYS_INLINE bool opens_container(char c) { return (c | 0x20) == '{'; }

#endif
