#include "json/scan.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the bitmap is read at byte offsets");

static void scan_portable(const char *bytes, size_t block_count, uint64_t *stops) {
  for (size_t block = 0; block < block_count; block++, bytes += SCAN_BLOCK) {
    uint64_t bits = 0;
    for (int i = 0; i < SCAN_BLOCK; i++) {
      unsigned char byte = (unsigned char)bytes[i];
      bits |= (uint64_t)(byte == '"' || byte == '\\' || byte < ' ') << i;
    }
    stops[block] = bits;
  }
}

#ifdef __x86_64__

// Flipping bit 1 turns a quote into 0x20 and keeps control characters below it, so one unsigned
// comparison finds both.
static void scan_sse2(const char *bytes, size_t block_count, uint64_t *stops) {
  for (size_t at = 0; at < block_count * SCAN_BLOCK; at += 16) {
    __m128i text = _mm_loadu_si128((const __m128i *)(bytes + at));
    __m128i flipped = _mm_xor_si128(text, _mm_set1_epi8(2));
    __m128i low = _mm_cmpeq_epi8(_mm_min_epu8(flipped, _mm_set1_epi8(0x20)), flipped);
    __m128i backslash = _mm_cmpeq_epi8(text, _mm_set1_epi8('\\'));
    uint16_t bits = (uint16_t)_mm_movemask_epi8(_mm_or_si128(low, backslash));
    memcpy((char *)stops + at / 8, &bits, sizeof bits);
  }
}

static ALWAYS_INLINE __attribute__((target("avx2"))) uint64_t stops_of_32(const char *bytes) {
  __m256i text = _mm256_loadu_si256((const __m256i *)bytes);
  __m256i flipped = _mm256_xor_si256(text, _mm256_set1_epi8(2));
  __m256i low = _mm256_cmpeq_epi8(_mm256_min_epu8(flipped, _mm256_set1_epi8(0x20)), flipped);
  __m256i backslash = _mm256_cmpeq_epi8(text, _mm256_set1_epi8('\\'));
  return (uint32_t)_mm256_movemask_epi8(_mm256_or_si256(low, backslash));
}

static __attribute__((target("avx2"))) void scan_avx2(const char *bytes, size_t block_count,
                                                      uint64_t *stops) {
  for (size_t block = 0; block < block_count; block++, bytes += SCAN_BLOCK) {
    stops[block] = stops_of_32(bytes) | stops_of_32(bytes + 32) << 32;
  }
}

#endif

const Scanner *scanners(size_t *count) {
  static const Scanner all[] = {
#ifdef __x86_64__
      {"avx2", scan_avx2},
      {"sse2", scan_sse2},
#endif
      {"portable", scan_portable},
  };
  size_t first = 0;
#ifdef __x86_64__
  first = !__builtin_cpu_supports("avx2");
#endif
  *count = COUNT_OF(all) - first;
  return all + first;
}

const uint64_t *scan_stops(Context *context, Text text) {
  size_t variants;
  ScanBlocks scan = scanners(&variants)->scan;
  size_t blocks = text.length / SCAN_BLOCK;
  size_t rest = text.length % SCAN_BLOCK;
  uint64_t *stops = NEW_ARRAY(context, uint64_t, blocks + 2);
  if (blocks > 0) {
    // The last bytes are scanned as a block that overlaps the one before.
    scan(text.bytes, blocks, stops);
    scan(text.bytes + text.length - SCAN_BLOCK, 1, &stops[blocks]);
    stops[blocks] = stops[blocks] >> 1 >> (SCAN_BLOCK - 1 - rest) | UINT64_MAX << rest;
  } else {
    char padded[SCAN_BLOCK] = {0};
    scan(memcpy(padded, text.bytes, rest), 1, stops);
  }
  stops[blocks + 1] = UINT64_MAX;
  return stops;
}
