// An arena hands out memory by moving a pointer, and takes it all back at once. Nothing in the
// engine frees a single value, which is why an error can leave by a jump without leaking.
//
// Small requests share chunks. A large one gets a block of its own, so that a growing buffer can
// be resized in place. Most code uses `allocate` from context.h, which raises instead of
// returning NULL.
#ifndef RULEMATH_BASE_ARENA_H
#define RULEMATH_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/compiler.h"

// The two halves of realloc and free.
typedef struct {
  void *(*resize)(void *block, size_t size);
  void (*release)(void *block);
} Allocator;

typedef struct ArenaBlock ArenaBlock;

// A note is a block about some memory, such as an index of an array. It stands outside the arena's
// limit and outlives a rewind, but is freed as soon as the memory that it is about is taken back.
// So an address in a note never comes to mean something else.
typedef struct ArenaNote {
  struct ArenaNote *next;
  const void *about;
} ArenaNote;

typedef struct {
  char *next, *end; // the room in the current chunk, cut short by the limit
  ArenaBlock *chunk, *large;
  ArenaNote *notes;
  ArenaBlock *spares; // chunks that a reset has put aside
  size_t spare_count, most_spares;
  size_t settled; // bytes handed out from earlier chunks and as large blocks
  size_t limit;   // on all bytes handed out
  size_t serial;  // of the newest large block
  size_t first_chunk_size;
  bool over_limit; // why the last request failed: the limit, or else the allocator
  const Allocator *allocator;
} Arena;

// A moment to return to. Everything allocated after it can be taken back.
typedef struct {
  char *next;
  ArenaBlock *chunk;
  size_t serial;
} ArenaMark;

enum { ARENA_ALIGNMENT = 8, ARENA_LARGE = 8192, ARENA_CHUNK = 32768 };

void arena_init(Arena *arena, const Allocator *allocator, size_t first_chunk_size);
void arena_set_limit(Arena *arena, size_t limit);
size_t arena_used(const Arena *arena);

// Takes everything back but keeps the first chunk, so the next row needs no allocator call. It also
// keeps up to `most_spares` more, none by default: an allocator gives much memory back to the
// system, and a large row then spends half its time on getting fresh pages.
void arena_reset(Arena *arena);
void arena_drop_spares(Arena *arena);
void arena_free(Arena *arena);

void *arena_allocate_slowly(Arena *arena, size_t size);

static inline size_t arena_align(size_t size) {
  return (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
}

// Uninitialized memory, or NULL.
static ALWAYS_INLINE void *arena_allocate(Arena *arena, size_t size) {
#ifndef UNDER_ADDRESS_SANITIZER
  if (LIKELY(size <= ARENA_LARGE && arena_align(size) < (size_t)(arena->end - arena->next))) {
    void *block = arena->next;
    arena->next += arena_align(size);
    return block;
  }
#endif
  return arena_allocate_slowly(arena, size);
}

// As realloc, for a block of `old_size` bytes that nothing else points into.
void *arena_resize(Arena *arena, void *block, size_t old_size, size_t size);

static inline ArenaMark arena_mark(const Arena *arena) {
  return (ArenaMark){arena->next, arena->chunk, arena->serial};
}

// Returns the bytes taken back, or 0 if none of them went back to the allocator.
size_t arena_rewind(Arena *arena, ArenaMark mark);

// Whether the address lies in memory that the arena has handed out. It visits every block.
bool arena_holds(const Arena *arena, const void *address);

// Where the oldest few chunks of an arena lie, for one that has stopped growing.
typedef struct {
  const char *starts[3];
  uint16_t sizes[3];
} ArenaSpans;

ArenaSpans arena_spans(const Arena *arena);

// Asks the processor for that memory, without waiting for it.
static ALWAYS_INLINE void arena_spans_prefetch(const ArenaSpans *spans) {
  enum { LINE = 64 };
  for (size_t i = 0; i < COUNT_OF(spans->starts); i++) {
    const char *start = spans->starts[i];
    for (size_t at = 0, size = spans->sizes[i]; at < size; at += LINE)
      __builtin_prefetch(start + at);
  }
}

// Puts a note first in the list, or gives NULL. `size` includes the ArenaNote that it starts with.
void *arena_add_note(Arena *arena, const void *about, size_t size);

// Frees the note that `link` points to, and closes the list.
void arena_drop_note(Arena *arena, ArenaNote **link);
void arena_drop_notes(Arena *arena);

#endif
