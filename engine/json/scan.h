// Finds where strings stop. One sweep over the text marks every quote, backslash and control
// character in a bitmap, and after that the end of any string is a count of zero bits away.
//
// This is the only vector code. Each variant gives the same bits and reads only the given bytes.
#ifndef RULEMATH_JSON_SCAN_H
#define RULEMATH_JSON_SCAN_H

#include "base/context.h"

enum { SCAN_BLOCK = 64 };

// Sets bit i of `stops` for byte i, over whole blocks.
typedef void (*ScanBlocks)(const char *bytes, size_t block_count, uint64_t *stops);

typedef struct {
  const char *name;
  ScanBlocks scan;
} Scanner;

// The variants that this processor runs, fastest first. The last is the portable one.
const Scanner *scanners(size_t *count);

// The bitmap of a text, in which the position just past its end is a stop too.
const uint64_t *scan_stops(Context *context, Text text);

// The first stop at or after `at`, which is at most the text's length.
static ALWAYS_INLINE size_t next_stop(const uint64_t *stops, size_t at) {
  for (;; at += 56) {
    uint64_t word;
    memcpy(&word, (const char *)stops + at / 8, sizeof word);
    word >>= at % 8;
    if (LIKELY(word)) return at + (size_t)__builtin_ctzll(word);
  }
}

#endif
