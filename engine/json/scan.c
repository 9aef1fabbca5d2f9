#include "json/scan.h"

#ifdef __x86_64__
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the bitmap is read at byte offsets");

static void scan_portable(const char *bytes, size_t block_count, Stops stops) {
  for (size_t block = 0; block < block_count; block++, bytes += SCAN_BLOCK) {
    uint64_t strings = 0;
    uint64_t digits = 0;
    for (int i = 0; i < SCAN_BLOCK; i++) {
      unsigned char byte = (unsigned char)bytes[i];
      strings |= (uint64_t)(byte == '"' || byte == '\\' || byte < ' ') << i;
      digits |= (uint64_t)!is_digit(byte) << i;
    }
    stops.strings[block] = strings;
    stops.digits[block] = digits;
  }
}

// Each vector variant makes three comparisons. Flipping bit 1 turns a quote into 0x20 and keeps
// control characters below it, so one finds both. Adding DIGIT_SHIFT makes the digits the ten
// lowest signed bytes.
enum { DIGIT_SHIFT = 0x80 - '0', LAST_SHIFTED_DIGIT = INT8_MIN + 9 };

static ALWAYS_INLINE void store_bits(Stops stops, size_t at, uint16_t strings, uint16_t digits) {
  memcpy((char *)stops.strings + at / 8, &strings, sizeof strings);
  memcpy((char *)stops.digits + at / 8, &digits, sizeof digits);
}

#ifdef __x86_64__

static void scan_sse2(const char *bytes, size_t block_count, Stops stops) {
  for (size_t at = 0; at < block_count * SCAN_BLOCK; at += 16) {
    __m128i text = _mm_loadu_si128((const __m128i *)(bytes + at));
    __m128i flipped = _mm_xor_si128(text, _mm_set1_epi8(2));
    __m128i low = _mm_cmpeq_epi8(_mm_min_epu8(flipped, _mm_set1_epi8(0x20)), flipped);
    __m128i backslash = _mm_cmpeq_epi8(text, _mm_set1_epi8('\\'));
    __m128i shifted = _mm_add_epi8(text, _mm_set1_epi8(DIGIT_SHIFT));
    uint16_t strings = (uint16_t)_mm_movemask_epi8(_mm_or_si128(low, backslash));
    uint16_t digits =
        (uint16_t)_mm_movemask_epi8(_mm_cmpgt_epi8(shifted, _mm_set1_epi8(LAST_SHIFTED_DIGIT)));
    store_bits(stops, at, strings, digits);
  }
}

static __attribute__((target("avx2"))) void scan_avx2(const char *bytes, size_t block_count,
                                                      Stops stops) {
  for (size_t block = 0; block < block_count; block++) {
    uint64_t strings = 0;
    uint64_t digits = 0;
#pragma GCC unroll 2
    for (int bit = 0; bit < SCAN_BLOCK; bit += 32, bytes += 32) {
      __m256i text = _mm256_loadu_si256((const __m256i *)bytes);
      __m256i flipped = _mm256_xor_si256(text, _mm256_set1_epi8(2));
      __m256i low = _mm256_cmpeq_epi8(_mm256_min_epu8(flipped, _mm256_set1_epi8(0x20)), flipped);
      __m256i backslash = _mm256_cmpeq_epi8(text, _mm256_set1_epi8('\\'));
      __m256i shifted = _mm256_add_epi8(text, _mm256_set1_epi8(DIGIT_SHIFT));
      __m256i other = _mm256_cmpgt_epi8(shifted, _mm256_set1_epi8(LAST_SHIFTED_DIGIT));
      strings |= (uint64_t)(uint32_t)_mm256_movemask_epi8(_mm256_or_si256(low, backslash)) << bit;
      digits |= (uint64_t)(uint32_t)_mm256_movemask_epi8(other) << bit;
    }
    stops.strings[block] = strings;
    stops.digits[block] = digits;
  }
}

#elif defined(__aarch64__)

// NEON cannot gather one bit of each byte. But a load that deals the bytes out to four vectors in
// turn puts neighbours in the same lane, where shifts join their bits into one nibble.
static ALWAYS_INLINE uint64_t gather_bits(const uint8x16_t marks[4]) {
  uint8x16_t low = vsriq_n_u8(marks[1], marks[0], 1);
  uint8x16_t high = vsriq_n_u8(marks[3], marks[2], 1);
  uint8x16_t nibbles = vsriq_n_u8(high, low, 2);
  uint8x16_t twice = vsriq_n_u8(nibbles, nibbles, 4);
  return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(twice), 4)), 0);
}

static void scan_neon(const char *bytes, size_t block_count, Stops stops) {
  for (size_t block = 0; block < block_count; block++, bytes += SCAN_BLOCK) {
    uint8x16x4_t dealt = vld4q_u8((const uint8_t *)bytes);
    uint8x16_t strings[4], digits[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
      uint8x16_t text = dealt.val[i];
      uint8x16_t low = vcleq_u8(veorq_u8(text, vdupq_n_u8(2)), vdupq_n_u8(0x20));
      int8x16_t shifted = vreinterpretq_s8_u8(vaddq_u8(text, vdupq_n_u8(DIGIT_SHIFT)));
      strings[i] = vorrq_u8(low, vceqq_u8(text, vdupq_n_u8('\\')));
      digits[i] = vcgtq_s8(shifted, vdupq_n_s8(LAST_SHIFTED_DIGIT));
    }
    stops.strings[block] = gather_bits(strings);
    stops.digits[block] = gather_bits(digits);
  }
}

#elif defined(__wasm_simd128__)

static void scan_simd128(const char *bytes, size_t block_count, Stops stops) {
  for (size_t at = 0; at < block_count * SCAN_BLOCK; at += 16) {
    v128_t text = wasm_v128_load(bytes + at);
    v128_t low = wasm_u8x16_le(wasm_v128_xor(text, wasm_i8x16_splat(2)), wasm_i8x16_splat(0x20));
    v128_t ends = wasm_v128_or(low, wasm_i8x16_eq(text, wasm_i8x16_splat('\\')));
    v128_t other = wasm_i8x16_gt(wasm_i8x16_add(text, wasm_i8x16_splat(DIGIT_SHIFT)),
                                 wasm_i8x16_splat(LAST_SHIFTED_DIGIT));
    store_bits(stops, at, (uint16_t)wasm_i8x16_bitmask(ends), (uint16_t)wasm_i8x16_bitmask(other));
  }
}

#endif

const ScanVariant *scan_variants(size_t *count) {
  static const ScanVariant all[] = {
#ifdef __x86_64__
      {"avx2", scan_avx2},
      {"sse2", scan_sse2},
#elif defined(__aarch64__)
      {"neon", scan_neon},
#elif defined(__wasm_simd128__)
      {"simd128", scan_simd128},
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

// `last` came from the 64 bytes that end the text, of which `rest` are past the last whole block.
static void finish_bitmap(uint64_t *last, size_t rest) {
  last[0] = last[0] >> 1 >> (SCAN_BLOCK - 1 - rest) | UINT64_MAX << rest;
  last[1] = UINT64_MAX;
}

Stops scan_stops(Context *context, Text text) {
  size_t count;
  const ScanVariant *variant = scan_variants(&count);
  size_t blocks = text.length / SCAN_BLOCK;
  size_t rest = text.length % SCAN_BLOCK;
  uint64_t *words = NEW_ARRAY(context, uint64_t, 2 * (blocks + 2));
  Stops stops = {words, words + blocks + 2};
  Stops last = {stops.strings + blocks, stops.digits + blocks};
  if (blocks > 0) {
    variant->scan(text.bytes, blocks, stops);
    variant->scan(text.bytes + text.length - SCAN_BLOCK, 1, last);
  } else {
    char padded[SCAN_BLOCK] = {0};
    memcpy(padded + SCAN_BLOCK - rest, text.bytes, rest);
    variant->scan(padded, 1, last);
  }
  finish_bitmap(last.strings, rest);
  finish_bitmap(last.digits, rest);
  return stops;
}
