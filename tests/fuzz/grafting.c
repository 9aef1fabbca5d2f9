// One more mutation for libFuzzer: a term of one input takes the place of a term of another.
// Changing bytes seldom keeps a rule well formed, and this nearly always does.
#include "harness.h"

size_t LLVMFuzzerCustomCrossOver(const uint8_t *stock, size_t stock_size, const uint8_t *scion,
                                 size_t scion_size, uint8_t *out, size_t room, unsigned seed);

// What follows an opening bracket or a separator, up to the next separator at its level.
static Text term_near(Text input, size_t start) {
  while (start > 1 && !is_among(input.bytes[start - 1], "([{,:;\x1E")) start--;
  size_t end = start;
  for (int depth = 0; end < input.length; end++) {
    char c = input.bytes[end];
    if (depth == 0 && is_among(c, ")]},:;\x1E")) break;
    depth += is_among(c, "([{") - is_among(c, ")]}");
  }
  return text_slice(input, start, end);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *stock, size_t stock_size, const uint8_t *scion,
                                 size_t scion_size, uint8_t *out, size_t room, unsigned seed) {
  if (stock_size < 2 || scion_size < 2) return 0;
  Text whole = {(const char *)stock, stock_size};
  uint64_t bits = seed * UINT64_C(0x9E3779B97F4A7C15);
  Text cut = term_near(whole, 1 + (bits >> 48) % (stock_size - 1));
  Text graft = term_near((Text){(const char *)scion, scion_size}, 1 + seed % (scion_size - 1));
  size_t before = (size_t)(cut.bytes - whole.bytes);
  size_t after = stock_size - before - cut.length;
  if (before + graft.length + after > room) return 0;
  memcpy(out, stock, before);
  memcpy(out + before, graft.bytes, graft.length);
  memcpy(out + before + graft.length, cut.bytes + cut.length, after);
  return before + graft.length + after;
}
