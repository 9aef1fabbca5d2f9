// Versions as Semantic Versioning 2.0.0 writes and orders them. As in flagd, a "v" may come first,
// and the minor and patch numbers may be left out. Numbers stay text, so none is too large.
#ifndef RULEMATH_JSONLOGIC_VERSION_H
#define RULEMATH_JSONLOGIC_VERSION_H

#include "base/text.h"

// How many parts a comparison takes in.
enum { VERSION_MAJOR = 1, VERSION_MINOR, VERSION_PATCH, VERSION_WHOLE };

typedef struct {
  Text numbers[VERSION_PATCH];
  Text prerelease; // empty for a release
} Version;

// Returns false if the text is no version. The version points into the text.
bool version_parse(Text text, Version *version);

// Negative, zero or positive.
int version_compare(const Version *left, const Version *right, size_t parts);

#endif
