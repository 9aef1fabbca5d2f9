// A set-associative table. Rules that share a hash only push each other out, so a cheap hash is
// enough and nobody can make a lookup slow.
//
// Rules from a table come in the same order for every row, and a thousand programs outgrow the
// processor's near caches. So each slot remembers which was used after it. That one is tried before
// any hashing, and its memory is asked for while the program before it still runs.
#include "cache.h"

#include "format/date.h"
#include "options.h"

enum {
  SET_BITS = 8,
  WAYS = 16,
  SLOTS = WAYS << SET_BITS,
  MOST_BYTES = 16 * 1024 * 1024,
  FIRST_CHUNK = 2048,
};

struct Cache {
  Compiled *recent; // what the last call used, which may be too large for a slot
  size_t bytes, hand;
  uint16_t last;              // the slot that was used last
  uint16_t successors[SLOTS]; // only guesses, so they need not follow an eviction
  uint32_t hashes[SLOTS];
  Compiled *slots[SLOTS];
};

void compiled_release(void *compiled) {
  if (!compiled || --((Compiled *)compiled)->references > 0) return;
  Arena arena = ((Compiled *)compiled)->arena;
  arena_free(&arena);
}

// A date has no quote and no escape, so the bytes around it keep their meaning. A blob may be
// JSONB, where they hold its length.
bool compiled_fits_at_other_time(Context *context, const Compiled *compiled, Text given,
                                 bool is_blob) {
  Text known = compiled->key.options.content;
  size_t before = (size_t)(compiled->options.now_text.bytes - known.bytes);
  size_t after = known.length - before - compiled->options.now_text.length;
  if (is_blob != compiled->key.options.is_blob || given.length <= before + after ||
      (is_blob && given.length != known.length)) {
    return false;
  }
  size_t end = given.length - after;
  return memcmp(given.bytes, known.bytes, before) == 0 &&
         memcmp(given.bytes + end, known.bytes + known.length - after, after) == 0 &&
         date_read(text_slice(given, before, end), &context->now);
}

static ALWAYS_INLINE bool has_key(Context *context, const Compiled *compiled,
                                  const ProgramKey *key) {
  return compiled && compiled->key.language == key->language &&
         source_equal(compiled->key.rule, key->rule) &&
         compiled_fits(context, compiled, key->options);
}

static uint64_t mix(uint64_t hash, const uint64_t words[2]) {
  Uint128 product = (Uint128)(words[0] ^ hash) * (words[1] ^ 0x9E3779B97F4A7C15U);
  return (uint64_t)(product >> 64) ^ (uint64_t)product;
}

static uint64_t hash_bytes(uint64_t hash, Text text) {
  uint64_t words[2] = {0};
  for (size_t at = 0; at + sizeof words < text.length; at += sizeof words) {
    hash = mix(hash, memcpy(words, text.bytes + at, sizeof words));
  }
  if (text.length >= sizeof words) {
    memcpy(words, text.bytes + text.length - sizeof words, sizeof words);
  } else if (text.length > 0) {
    memcpy(words, text.bytes, text.length);
  }
  return mix(hash + text.length, words);
}

static bool may_be_of_time(char byte) { return byte < 'A' || byte > '~' || is_among(byte, "TtZz"); }

// Leaves out what may be a time after each "now", in text and in JSONB alike.
static uint64_t hash_options(uint64_t hash, Text text) {
  for (size_t at; text.length && (at = text_find(text, TEXT("now"), 0)) != TEXT_NOT_FOUND;) {
    hash = hash_bytes(hash, text_slice(text, 0, at));
    at += TEXT("now").length;
    while (at < text.length && may_be_of_time(text.bytes[at])) at++;
    text = text_slice(text, at, text.length);
  }
  return hash_bytes(hash, text);
}

static size_t size_of(const Compiled *compiled) {
  return arena_used(&compiled->arena) + FIRST_CHUNK;
}

static void evict(Cache *cache, size_t slot) {
  if (!cache->slots[slot]) return;
  cache->bytes -= size_of(cache->slots[slot]);
  compiled_release(cache->slots[slot]);
  cache->slots[slot] = NULL;
}

static void use_slot(Cache *cache, size_t slot) {
  cache->last = cache->successors[cache->last] = (uint16_t)slot;
}

static void insert(Cache *cache, size_t set, uint32_t hash, Compiled *compiled) {
  if (size_of(compiled) > MOST_BYTES) return;
  while (cache->bytes + size_of(compiled) > MOST_BYTES) evict(cache, cache->hand++ % SLOTS);
  size_t slot = set + cache->hand++ % WAYS;
  for (size_t way = set; way < set + WAYS; way++) {
    if (!cache->slots[way]) slot = way;
  }
  evict(cache, slot);
  cache->slots[slot] = compiled_retain(compiled);
  cache->hashes[slot] = hash;
  cache->bytes += size_of(compiled);
  use_slot(cache, slot);
}

typedef struct {
  const ProgramKey *key;
  Compiled *compiled;
} Compilation;

static Source copy_source(Context *context, Source source) {
  if (source.content.bytes) source.content = text_copy(context, source.content);
  return source;
}

static void compile_in_place(Context *context, void *argument) {
  Compilation *compilation = argument;
  const Language *language = compilation->key->language;
  Compiled *compiled = compilation->compiled = NEW(context, Compiled);
  const Options *options = &compiled->options;
  compiled->sharer = NEW(context, Sharer);
  context->limit_code = language->limit_code;
  compiled->key = (ProgramKey){.language = language,
                               .options = copy_source(context, compilation->key->options)};
  compiled->options = options_for(context, compiled->key.options, language);
  options_apply_to_compiling(context, options, language);
  compiled->key.rule = copy_source(context, compilation->key->rule);
  compiled->program = language->compile(context, compiled->key.rule, options);
  compiled->reads_options =
      options_may_be_read(context, compiled->key.options, language, &compiled->program);
}

// Compiling has a budget of its own, so that a call's result does not depend on what is cached.
static NEVER_INLINE Compiled *compile(Context *caller, const ProgramKey *key) {
  Arena arena;
  Context context;
  Compilation compilation = {key, NULL};
  arena_init(&arena, caller->arena->allocator, FIRST_CHUNK);
  context_init(&context, &arena, caller->host);
  if (!attempt(&context, compile_in_place, &compilation)) {
    caller->error = context.error;
    arena_free(&arena);
    fail_again(caller);
  }
  arena_drop_notes(&arena);
  compilation.compiled->arena = arena;
  compilation.compiled->spans = arena_spans(&arena);
  return compilation.compiled;
}

static NEVER_INLINE Compiled *find_or_compile(Context *context, Cache *cache,
                                              const ProgramKey *key) {
  uint64_t hash =
      hash_options(hash_bytes(0x243F6A8885A308D3U, key->rule.content), key->options.content);
  size_t set = (size_t)(hash >> (64 - SET_BITS)) * WAYS;
  for (size_t slot = set; slot < set + WAYS; slot++) {
    if (cache->hashes[slot] == (uint32_t)hash && has_key(context, cache->slots[slot], key)) {
      use_slot(cache, slot);
      return cache->slots[slot];
    }
  }
  Compiled *compiled = compile(context, key);
  insert(cache, set, (uint32_t)hash, compiled);
  context->now = compiled->options.now;
  return compiled;
}

// The Compiled of the program after next comes too, since it says where the rest of that one lies.
static Compiled *use_successor(Cache *cache) {
  cache->last = cache->successors[cache->last];
  size_t next = cache->successors[cache->last];
  const Compiled *later = cache->slots[cache->successors[next]];
  if (later) __builtin_prefetch(&later->spans);
  if (cache->slots[next]) arena_spans_prefetch(&cache->slots[next]->spans);
  return cache->slots[cache->last];
}

Compiled *cache_get(Context *context, Cache **cache, const ProgramKey *key) {
  if (UNLIKELY(!*cache)) {
    *cache = context->arena->allocator->resize(NULL, sizeof **cache);
    if (!*cache) fail_fatally(context, FAILURE_MEMORY);
    memset(*cache, 0, sizeof **cache);
  }
  if (has_key(context, (*cache)->recent, key)) return (*cache)->recent;
  Compiled *guess = (*cache)->slots[(*cache)->successors[(*cache)->last]];
  Compiled *compiled = compiled_retain(
      has_key(context, guess, key) ? use_successor(*cache) : find_or_compile(context, *cache, key));
  compiled_release((*cache)->recent);
  return (*cache)->recent = compiled;
}

void cache_free(Cache *cache, const Allocator *allocator) {
  if (!cache) return;
  for (size_t slot = 0; slot < SLOTS; slot++) evict(cache, slot);
  compiled_release(cache->recent);
  allocator->release(cache);
}
