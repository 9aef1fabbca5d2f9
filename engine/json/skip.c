#include "json/skip.h"

size_t skip_escapes(const char *text, const uint64_t *stops, size_t at) {
  while (text[at] == '\\') {
    char kind = text[at + 1];
    at += 2;
    if (kind == 'u') {
      for (size_t end = at + 4; at < end; at++) {
        if (digit_value(text[at]) >= 16) return SKIP_REFUSED;
      }
    } else if (kind != '"' && kind != 'n' && kind != '\\' && kind != '/' && kind != 't' &&
               kind != 'r' && kind != 'b' && kind != 'f') {
      return SKIP_REFUSED;
    }
    at = next_stop(stops, at);
  }
  return text[at] == '"' ? at + 1 : SKIP_REFUSED;
}

static ALWAYS_INLINE size_t skip_space(const char *text, size_t at) {
  while (UNLIKELY((unsigned char)text[at] <= ' ') && is_strict_space(text[at])) at++;
  return at;
}

// Steps from a key's quote to what follows its colon.
static ALWAYS_INLINE size_t skip_key(const char *text, Stops stops, size_t at) {
  if (text[at] != '"' || !(at = skip_string(text, stops, at))) return SKIP_REFUSED;
  if (UNLIKELY(text[at] != ':') && text[at = skip_space(text, at)] != ':') return SKIP_REFUSED;
  return past(at);
}

// Steps over scalars and the commas between them, and in an object their keys. It stops after the
// last scalar, or else sets *is_inner and stops at an opening bracket.
static ALWAYS_INLINE size_t skip_run(const char *text, Stops stops, size_t at, bool is_object,
                                     bool *is_inner) {
  for (;; at++) {
    ShortKey key;
    if (is_object && UNLIKELY(text[at] != '"')) at = skip_space(text, at);
    if (is_object && find_short_key(text, stops, at, &key)) {
      if (LIKELY(at = skip_short_value(text, stops, &key))) {
        if (text[at] != ',') return at;
        continue;
      }
      at = key.end + 2;
    } else if (is_object && !(at = skip_key(text, stops, at))) {
      return SKIP_REFUSED;
    }
    if (UNLIKELY(text[at] != '"' && !is_digit(text[at]))) {
      at = skip_space(text, at);
      if ((*is_inner = opens_container(text[at]))) return at;
    }
    if (!(at = skip_scalar(text, stops, at)) || text[at] != ',') return at;
  }
}

static ALWAYS_INLINE size_t skip_nested(const char *text, Stops stops, size_t at) {
  // A bit for each open container, 1 for an object, under a marker bit.
  uint64_t open = 1;
  for (bool is_inner = true;;) {
    bool has_item = true;
    if (is_inner) {
      if (open >> SKIP_MOST_DEPTH) return SKIP_REFUSED;
      open = open << 1 | (text[at] == '{');
      at = skip_space(text, at + 1);
      has_item = (text[at] | 0x20) != '}';
    }
    is_inner = false;
    if (has_item) {
      at = open & 1 ? skip_run(text, stops, at, true, &is_inner)
                    : skip_run(text, stops, at, false, &is_inner);
      if (!at) return SKIP_REFUSED;
      if (is_inner) continue;
    }
    // A value has ended: close containers until a comma comes.
    for (; text[at] != ','; at++) {
      if (text[at] == (open & 1 ? '}' : ']')) {
        if ((open >>= 1) == 1) return at + 1;
      } else if (!is_strict_space(text[at])) {
        return SKIP_REFUSED;
      }
    }
    at++;
  }
}

static WITH_BIT_INSTRUCTIONS size_t skip_nested_quickly(const char *text, Stops stops, size_t at) {
  return skip_nested(text, stops, at);
}

static NEVER_INLINE size_t skip_nested_plainly(const char *text, Stops stops, size_t at) {
  return skip_nested(text, stops, at);
}

size_t skip_container(const char *text, Stops stops, size_t at) {
  return HAS_BIT_INSTRUCTIONS ? skip_nested_quickly(text, stops, at)
                              : skip_nested_plainly(text, stops, at);
}
