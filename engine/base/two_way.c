#include "base/two_way.h"

typedef struct {
  size_t start, period;
} Suffix;

// The suffix that sorts last, or with `reversed` last in the opposite order of bytes.
static Suffix greatest_suffix(Text text, bool reversed) {
  Suffix best = {0, 1};
  for (size_t rival = 1, shared = 0; rival + shared < text.length;) {
    char ours = text.bytes[best.start + shared];
    char theirs = text.bytes[rival + shared];
    if (ours == theirs) {
      if (++shared < best.period) continue;
      rival += shared;
    } else if ((theirs < ours) != reversed) {
      rival += shared + 1;
      best.period = rival - best.start;
    } else {
      best = (Suffix){rival++, 1};
    }
    shared = 0;
  }
  return best;
}

// The needle is cut so that a mismatch right of the cut allows a jump past all that matched, and
// one left of it a jump of a whole period.
size_t two_way_find(Text haystack, Text needle, size_t from) {
  if (needle.length == 0) return from;
  Suffix forward = greatest_suffix(needle, false);
  Suffix backward = greatest_suffix(needle, true);
  Suffix cut = forward.start > backward.start ? forward : backward;
  size_t right = needle.length - cut.start;
  bool repeats = memcmp(needle.bytes, needle.bytes + cut.period, cut.start) == 0;
  if (!repeats) cut.period = (cut.start > right ? cut.start : right) + 1;
  size_t known = 0; // so many bytes at the start matched before the last jump
  for (size_t at = from; at + needle.length <= haystack.length;) {
    const char *window = haystack.bytes + at;
    size_t end = cut.start > known ? cut.start : known;
    while (end < needle.length && window[end] == needle.bytes[end]) end++;
    if (end < needle.length) {
      at += end - cut.start + 1;
      known = 0;
      continue;
    }
    if (known >= cut.start ||
        memcmp(window + known, needle.bytes + known, cut.start - known) == 0) {
      return at;
    }
    at += cut.period;
    known = repeats ? needle.length - cut.period : 0;
  }
  return TEXT_NOT_FOUND;
}
