// Hashing for keys that a user chooses.
#ifndef RULEMATH_BASE_HASH_H
#define RULEMATH_BASE_HASH_H

#include "base/text.h"

// SipHash-1-3 under a key drawn once per process, so that nobody can prepare keys that collide.
// No result may depend on the value.
uint64_t hash_text(Text text);

// Bits from the system's generator, for seeds.
uint64_t random_seed(void);

#endif
