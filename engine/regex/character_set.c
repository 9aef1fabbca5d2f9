#include "regex/character_set.h"

#include "base/sort.h"
#include "base/unicode.h"
#include "base/utf8.h"

enum { FIRST_HIGH = 0xD800, FIRST_LOW = 0xDC00, LAST_LOW = 0xDFFF, LAST_BASIC = 0xFFFF };

static const CodeRange digits[] = {{'0', '9'}};
static const CodeRange word_characters[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
static const CodeRange line_ends[] = {{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}};
static const CodeRange spaces[] = {
    {'\t', '\r'},     {' ', ' '},       {0xA0, 0xA0},     {0x1680, 0x1680}, {0x2000, 0x200A},
    {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF},
};

// Letters whose capital has another lower case, such as the final sigma.
static const uint16_t second_forms[] = {
    0xB5,   0x1C5,  0x1C8,  0x1CB,  0x1F2,  0x345,  0x3C2,  0x3D0,  0x3D1,
    0x3D5,  0x3D6,  0x3F0,  0x3F1,  0x3F5,  0x1C80, 0x1C81, 0x1C82, 0x1C83,
    0x1C84, 0x1C85, 0x1C86, 0x1C87, 0x1C88, 0x1E9B, 0x1FBE,
};

void set_add(Context *context, CharacterSet *set, uint32_t first, uint32_t last) {
  PUSH(context, set->ranges, set->count, set->capacity, ((CodeRange){first, last}));
}

// JavaScript compares capitals, but keeps a letter whose capital is two letters, as those with an
// iota below are, or would cross into ASCII.
static uint32_t canonical(uint32_t code) {
  bool has_iota =
      (code >= 0x1F80 && code <= 0x1FAF) || code == 0x1FB3 || code == 0x1FC3 || code == 0x1FF3;
  uint32_t upper = unicode_upper(code);
  return has_iota || (code >= 0x80 && upper < 0x80) ? code : upper;
}

static void add_if_outside(Context *context, CharacterSet *set, CodeRange range, uint32_t code) {
  if (code < range.first || code > range.last) set_add(context, set, code, code);
}

void set_add_any_case(Context *context, CharacterSet *set, uint32_t first, uint32_t last) {
  CodeRange range = {first, last};
  set_add(context, set, first, last);
  for (uint32_t code = first; code <= last && code <= LAST_BASIC; code++) {
    spend(context, 1);
    uint32_t upper = canonical(code);
    uint32_t lower = unicode_lower(upper);
    if (lower == upper) continue;
    add_if_outside(context, set, range, upper);
    if (canonical(lower) == upper) add_if_outside(context, set, range, lower);
    if (upper < 0x80) continue;
    spend(context, COUNT_OF(second_forms) / 2);
    for (size_t i = 0; i < COUNT_OF(second_forms); i++) {
      if (unicode_upper(second_forms[i]) == upper) {
        add_if_outside(context, set, range, second_forms[i]);
      }
    }
  }
}

static void add_ranges(Context *context, CharacterSet *set, const CodeRange *ranges, size_t count,
                       bool inverted) {
  uint32_t next = 0;
  spend(context, count);
  for (size_t i = 0; i < count; i++) {
    if (!inverted) set_add(context, set, ranges[i].first, ranges[i].last);
    if (inverted && ranges[i].first > next) set_add(context, set, next, ranges[i].first - 1);
    next = ranges[i].last + 1;
  }
  if (inverted && next <= UNICODE_LAST) set_add(context, set, next, UNICODE_LAST);
}

void set_add_all(Context *context, CharacterSet *set, CharacterSet others) {
  add_ranges(context, set, others.ranges, others.count, false);
}

void set_add_named(Context *context, CharacterSet *set, char name) {
  bool inverted = name < 'a';
  if (name == '.') {
    add_ranges(context, set, line_ends, COUNT_OF(line_ends), true);
  } else if (name == 'd' || name == 'D') {
    add_ranges(context, set, digits, COUNT_OF(digits), inverted);
  } else if (name == 's' || name == 'S') {
    add_ranges(context, set, spaces, COUNT_OF(spaces), inverted);
  } else {
    add_ranges(context, set, word_characters, COUNT_OF(word_characters), inverted);
  }
}

static bool starts_later(void *items, size_t left, size_t right) {
  const CodeRange *ranges = items;
  return ranges[left].first > ranges[right].first;
}

void set_normalize(Context *context, CharacterSet *set) {
  if (set->count < 2) return;
  const uint32_t *order = sort_order(context, set->count, starts_later, set->ranges);
  CharacterSet joined = {0};
  for (size_t i = 0; i < set->count; i++) {
    CodeRange range = set->ranges[order[i]];
    CodeRange *last = i ? &joined.ranges[joined.count - 1] : NULL;
    if (!last || range.first > last->last + 1) {
      set_add(context, &joined, range.first, range.last);
    } else if (range.last > last->last) {
      last->last = range.last;
    }
  }
  *set = joined;
}

CharacterSet set_inverse(Context *context, CharacterSet set) {
  CharacterSet inverse = {0};
  add_ranges(context, &inverse, set.ranges, set.count, true);
  return inverse;
}

void set_widen_surrogates(Context *context, CharacterSet *set) {
  for (size_t i = 0; i < set->count; i++) {
    if (set->ranges[i].first > FIRST_HIGH || set->ranges[i].last < LAST_LOW) continue;
    set_add(context, set, LAST_BASIC + 1, UNICODE_LAST);
    set_normalize(context, set);
    return;
  }
}

static bool lies_within(CharacterSet set, uint32_t first, uint32_t last) {
  return set.count && set.ranges[0].first >= first && set.ranges[set.count - 1].last <= last;
}

bool set_join_surrogates(Context *context, CharacterSet *high, CharacterSet low) {
  if (!lies_within(*high, FIRST_HIGH, FIRST_LOW - 1) || !lies_within(low, FIRST_LOW, LAST_LOW)) {
    return false;
  }
  CharacterSet joined = {0};
  for (size_t i = 0; i < high->count; i++) {
    for (uint32_t half = high->ranges[i].first; half <= high->ranges[i].last; half++) {
      spend(context, low.count);
      for (size_t j = 0; j < low.count; j++) {
        set_add(context, &joined, unicode_join_surrogates(half, low.ranges[j].first),
                unicode_join_surrogates(half, low.ranges[j].last));
      }
    }
  }
  set_normalize(context, &joined);
  *high = joined;
  return true;
}
