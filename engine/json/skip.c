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

// Steps over `"key" :`.
static ALWAYS_INLINE size_t skip_key(const char *text, const uint64_t *stops, size_t at) {
  if (text[at] != '"' || !(at = skip_string(text, stops, at))) return SKIP_REFUSED;
  if (UNLIKELY(text[at] != ':') && text[at = skip_space(text, at)] != ':') return SKIP_REFUSED;
  return at + 1;
}

size_t skip_container(const char *text, const uint64_t *stops, size_t at) {
  // A bit for each open container, 1 for an object, under a marker bit.
  uint64_t open = 1;
  for (;;) {
    // Here a value starts.
    if (opens_container(text[at])) {
      if (open >> SKIP_MOST_DEPTH) return SKIP_REFUSED;
      bool is_object = text[at] == '{';
      open = open << 1 | is_object;
      at = skip_space(text, at + 1);
      if (text[at] != (is_object ? '}' : ']')) {
        if (is_object && !(at = skip_key(text, stops, at))) return SKIP_REFUSED;
        at = skip_space(text, at);
        continue;
      }
    } else if (!(at = skip_scalar(text, stops, at))) {
      return SKIP_REFUSED;
    }
    // Here a value has ended: close containers until a comma comes.
    for (; text[at] != ','; at++) {
      if (text[at] == (open & 1 ? '}' : ']')) {
        if ((open >>= 1) == 1) return at + 1;
      } else if (!is_strict_space(text[at])) {
        return SKIP_REFUSED;
      }
    }
    at = skip_space(text, at + 1);
    if (open & 1) {
      if (!(at = skip_key(text, stops, at))) return SKIP_REFUSED;
      at = skip_space(text, at);
    }
  }
}
