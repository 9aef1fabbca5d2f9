// Crochemore and Perrin's search in linear time and no memory, for `text_find` on systems whose C
// library lacks one.
#ifndef RULEMATH_BASE_TWO_WAY_H
#define RULEMATH_BASE_TWO_WAY_H

#include "base/text.h"

// `from` is at most the haystack's length.
size_t two_way_find(Text haystack, Text needle, size_t from);

#endif
