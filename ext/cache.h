// Compiled programs, kept by the bytes of their rule and options. Results are never kept.
//
// The cache belongs to the connection, so rules that come from a table are compiled once in
// either loop order. It is bounded in entries and in bytes.
#ifndef RULEMATH_EXT_CACHE_H
#define RULEMATH_EXT_CACHE_H

#include "language/language.h"
#include "json/shared.h"

typedef struct {
  const Language *language;
  Source rule, options;
} ProgramKey;

// Lies in its own arena. The cache, statements and cursors each hold a reference.
typedef struct {
  Program program;
  Options options;
  ProgramKey key;
  bool reads_options; // whether it may read a variable named as one of its options
  Sharer *sharer;
  size_t references;
  Arena arena;
} Compiled;

typedef struct Cache Cache;

// Finds or compiles the program. The cache holds it at least until the next call of this.
Compiled *cache_get(Context *context, Cache **cache, const ProgramKey *key);

void cache_free(Cache *cache, const Allocator *allocator);

static inline Compiled *compiled_retain(Compiled *compiled) {
  compiled->references++;
  return compiled;
}

// Takes NULL too.
void compiled_release(void *compiled);

#endif
