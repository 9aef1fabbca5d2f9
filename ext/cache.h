// Compiled programs, kept by the bytes of their rule and options. Results are never kept.
//
// The cache belongs to the connection, so rules that come from a table are compiled once in
// either loop order. It is bounded in entries and in bytes.
//
// The value of the option `now` is no part of the key, since it may differ on every row. Whatever
// finds a program leaves that value in the context's `now`.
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
  ArenaSpans spans;
  Program program;
  Options options;
  ProgramKey key;
  bool reads_options; // whether it may read a variable named as one of its options
  Sharer *sharer;
  size_t references;
  Arena arena;
} Compiled;

bool compiled_fits_at_other_time(Context *context, const Compiled *compiled, Text given,
                                 bool is_blob);

// Whether the options are those that the program was compiled under, but for the time.
static ALWAYS_INLINE bool compiled_fits(Context *context, const Compiled *compiled,
                                        Source options) {
  context->now = compiled->options.now;
  return source_equal(compiled->key.options, options) ||
         (compiled->options.now_text.bytes &&
          compiled_fits_at_other_time(context, compiled, options.content, options.is_blob));
}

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
