#include "base/hash.h"

#include <stdatomic.h>

#include "base/compiler.h"
#include "base/system.h"

static uint64_t secret[2];
static atomic_bool has_secret;

uint64_t random_seed(void) {
  static atomic_uint draws;
  uint64_t seed = 0;
  if (system_entropy(&seed, sizeof seed)) return seed;
  // A sandbox may forbid the call. The clock and a randomized address are the next best thing.
  return ((uint64_t)system_milliseconds() << 20 ^ draws++) * 0x9E3779B97F4A7C15U ^ (uintptr_t)&seed;
}

static COLD void draw_secret(void) {
  system_lock();
  if (!has_secret) {
    secret[0] = random_seed();
    secret[1] = random_seed();
    has_secret = true;
  }
  system_unlock();
}

static uint64_t rotate(uint64_t word, int bits) { return word << bits | word >> (64 - bits); }

static ALWAYS_INLINE void mix(uint64_t state[4]) {
  state[0] += state[1];
  state[2] += state[3];
  state[1] = rotate(state[1], 13) ^ state[0];
  state[3] = rotate(state[3], 16) ^ state[2];
  state[0] = rotate(state[0], 32) + state[3];
  state[2] += state[1];
  state[1] = rotate(state[1], 17) ^ state[2];
  state[3] = rotate(state[3], 21) ^ state[0];
  state[2] = rotate(state[2], 32);
}

static ALWAYS_INLINE void absorb(uint64_t state[4], uint64_t word) {
  state[3] ^= word;
  mix(state);
  state[0] ^= word;
}

uint64_t hash_text(Text text) {
  if (UNLIKELY(!has_secret)) draw_secret();
  uint64_t state[4] = {secret[0] ^ 0x736F6D6570736575U, secret[1] ^ 0x646F72616E646F6DU,
                       secret[0] ^ 0x6C7967656E657261U, secret[1] ^ 0x7465646279746573U};
  size_t at = 0;
  uint64_t word;
  for (; text.length - at >= sizeof word; at += sizeof word) {
    memcpy(&word, text.bytes + at, sizeof word);
    absorb(state, word);
  }
  word = (uint64_t)text.length << 56;
  for (size_t i = 0; i < text.length % sizeof word; i++) {
    word |= (uint64_t)(unsigned char)text.bytes[at + i] << 8 * i;
  }
  absorb(state, word);
  state[2] ^= 0xFF;
  for (int round = 0; round < 3; round++) mix(state);
  return state[0] ^ state[1] ^ state[2] ^ state[3];
}
