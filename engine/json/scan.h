// Finds where strings and runs of digits stop. One sweep over the text marks the bytes that can end
// either in two bitmaps, and after that any such end is a count of zero bits away.
//
// This is the only vector code. Each variant gives the same bits and reads only the given bytes.
#ifndef RULEMATH_JSON_SCAN_H
#define RULEMATH_JSON_SCAN_H

#include "base/context.h"

enum { SCAN_BLOCK = 64 };

// Bit i stands for byte i.
typedef struct {
  uint64_t *strings; // quotes, backslashes and control characters
  uint64_t *digits;  // all but digits
} Stops;

typedef struct {
  const char *name;
  void (*scan)(const char *bytes, size_t block_count, Stops stops);
} ScanVariant;

// The variants that this processor runs, fastest first. The last is the portable one.
const ScanVariant *scan_variants(size_t *count);

// The bitmaps of a text, in which the position just past its end is a stop too.
Stops scan_stops(Context *context, Text text);

// The bits of at least 57 bytes from `at` on, then zeros.
static ALWAYS_INLINE uint64_t stops_from(const uint64_t *stops, size_t at) {
  uint64_t word;
  memcpy(&word, (const char *)stops + at / 8, sizeof word);
  return word >> at % 8;
}

// The first stop at or after `at`, which is at most the text's length.
static ALWAYS_INLINE size_t next_stop(const uint64_t *stops, size_t at) {
  for (;; at += 56) {
    uint64_t word = stops_from(stops, at);
    if (LIKELY(word)) return at + (unsigned)__builtin_ctzll(word);
  }
}

#endif
