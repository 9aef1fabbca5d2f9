#include "base/arena.h"

#include <string.h>

// With the sanitizer, memory that is not handed out is poisoned and requests are kept apart.
#ifdef UNDER_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#define POISON(start, size) ASAN_POISON_MEMORY_REGION(start, size)
#define UNPOISON(start, size) ASAN_UNPOISON_MEMORY_REGION(start, size)
enum { GAP = ARENA_ALIGNMENT };
#else
#define POISON(start, size) ((void)0)
#define UNPOISON(start, size) ((void)0)
enum { GAP = 0 };
#endif

// Built with 0, every request reaches the allocator, where a test can make it fail.
#ifndef LARGEST_CHUNK
#define LARGEST_CHUNK ARENA_CHUNK
#endif

struct ArenaBlock {
  ArenaBlock *older, *newer; // only large blocks keep `newer`
  size_t size;
  union {
    size_t serial; // of a large block
    size_t used;   // of a chunk that is no longer the current one
  };
  char bytes[];
};

// Where an arena without a chunk points, so that it has no room and no null arithmetic.
static char nowhere[1];

void arena_init(Arena *arena, const Allocator *allocator, size_t first_chunk_size) {
  *arena = (Arena){.next = nowhere,
                   .end = nowhere,
                   .limit = SIZE_MAX / 2,
                   .first_chunk_size = first_chunk_size,
                   .allocator = allocator};
}

static size_t used_in_chunk(const Arena *arena) {
  return arena->chunk ? (size_t)(arena->next - arena->chunk->bytes) : 0;
}

size_t arena_used(const Arena *arena) { return arena->settled + used_in_chunk(arena); }

static size_t allowance(const Arena *arena) {
  size_t used = arena_used(arena);
  return used < arena->limit ? arena->limit - used : 0;
}

static size_t room_in_chunk(const Arena *arena) {
  return arena->chunk ? arena->chunk->size - used_in_chunk(arena) : 0;
}

static void place_end(Arena *arena) {
  size_t room = room_in_chunk(arena);
  size_t allowed = allowance(arena);
  arena->end = arena->next + (room < allowed ? room : allowed);
}

void arena_set_limit(Arena *arena, size_t limit) {
  if (limit == arena->limit) return;
  arena->limit = limit < SIZE_MAX / 2 ? limit : SIZE_MAX / 2;
  place_end(arena);
}

static void release(Arena *arena, ArenaBlock *block) {
  UNPOISON(block->bytes, block->size);
  arena->allocator->release(block);
}

static ArenaBlock *take_spare(Arena *arena) {
  ArenaBlock *chunk = arena->spares;
  arena->spares = chunk->older;
  arena->spare_count--;
  return chunk;
}

void arena_drop_spares(Arena *arena) {
  while (arena->spares) release(arena, take_spare(arena));
}

static bool add_chunk(Arena *arena, size_t needed) {
  size_t size = arena->chunk ? arena->chunk->size * 2 : arena->first_chunk_size;
  if (size > LARGEST_CHUNK) size = LARGEST_CHUNK;
  if (size < needed) size = needed;
  ArenaBlock *chunk = arena->spares && size == ARENA_CHUNK
                          ? take_spare(arena)
                          : arena->allocator->resize(NULL, sizeof *chunk + size);
  if (!chunk) return false;
  *chunk = (ArenaBlock){.older = arena->chunk, .size = size};
  POISON(chunk->bytes, size);
  if (arena->chunk) {
    arena->chunk->used = used_in_chunk(arena);
    arena->settled += arena->chunk->used;
  }
  arena->chunk = chunk;
  arena->next = chunk->bytes;
  return true;
}

// Makes a large block, or resizes `old`.
static void *resize_large(Arena *arena, ArenaBlock *old, size_t size) {
  ArenaBlock header = old ? *old : (ArenaBlock){.older = arena->large, .serial = ++arena->serial};
  arena->over_limit = size > header.size && size - header.size > allowance(arena);
  if (arena->over_limit) return NULL;
  ArenaBlock *block = arena->allocator->resize(old, sizeof *block + size);
  if (!block) return NULL;
  arena->settled = arena->settled - header.size + size;
  *block = header;
  block->size = size;
  if (block->older) block->older->newer = block;
  *(block->newer ? &block->newer->older : &arena->large) = block;
  place_end(arena);
  return block->bytes;
}

void *arena_allocate_slowly(Arena *arena, size_t size) {
  if (size > ARENA_LARGE) return resize_large(arena, NULL, size);
  size_t needed = arena_align(size) + GAP;
  arena->over_limit = needed > allowance(arena);
  if (arena->over_limit) return NULL;
  if (needed >= room_in_chunk(arena) && !add_chunk(arena, needed)) return NULL;
  char *block = arena->next;
  arena->next += needed;
  place_end(arena);
  UNPOISON(block, size);
  return block;
}

void *arena_resize(Arena *arena, void *block, size_t old_size, size_t size) {
  if (old_size > ARENA_LARGE) return resize_large(arena, (ArenaBlock *)block - 1, size);
  char *start = block;
  bool is_newest = old_size > 0 && start + arena_align(old_size) + GAP == arena->next;
  if (is_newest && size <= ARENA_LARGE && arena_align(size) + GAP <= (size_t)(arena->end - start)) {
    POISON(start, old_size);
    UNPOISON(start, size);
    arena->next = start + arena_align(size) + GAP;
    return block;
  }
  if (block && size <= old_size) return block;
  // A block that moves only because its chunk is full is not counted twice, so what a piece of work
  // uses does not depend on where in a chunk it starts.
  char *next = arena->next;
  if (is_newest && size <= ARENA_LARGE) arena->next = start;
  void *moved = arena_allocate(arena, size);
  if (!moved) arena->next = next;
  if (moved && block) memcpy(moved, block, old_size);
  return moved;
}

static bool lies_between(const void *address, const char *start, const char *end) {
  return (uintptr_t)address >= (uintptr_t)start && (uintptr_t)address < (uintptr_t)end;
}

static bool is_newer(const Arena *arena, ArenaMark mark, const void *address) {
  const ArenaBlock *block = arena->large;
  for (; block && block->serial > mark.serial; block = block->older) {
    if (lies_between(address, block->bytes, block->bytes + block->size)) return true;
  }
  for (block = arena->chunk; block != mark.chunk; block = block->older) {
    if (lies_between(address, block->bytes, block->bytes + block->size)) return true;
  }
  return block && lies_between(address, mark.next, block->bytes + block->size);
}

bool arena_holds(const Arena *arena, const void *address) {
  return is_newer(arena, (ArenaMark){nowhere, NULL, 0}, address);
}

ArenaSpans arena_spans(const Arena *arena) {
  enum { MOST = 4096 };
  ArenaSpans spans = {0};
  for (const ArenaBlock *chunk = arena->chunk; chunk; chunk = chunk->older) {
    size_t used = chunk == arena->chunk ? used_in_chunk(arena) : chunk->used;
    spans = (ArenaSpans){{chunk->bytes, spans.starts[0], spans.starts[1]},
                         {(uint16_t)(used < MOST ? used : MOST), spans.sizes[0], spans.sizes[1]}};
  }
  return spans;
}

void *arena_add_note(Arena *arena, const void *about, size_t size) {
  ArenaNote *note = arena->allocator->resize(NULL, size);
  if (!note) return NULL;
  *note = (ArenaNote){arena->notes, about};
  return arena->notes = note;
}

void arena_drop_note(Arena *arena, ArenaNote **link) {
  ArenaNote *note = *link;
  *link = note->next;
  arena->allocator->release(note);
}

void arena_drop_notes(Arena *arena) {
  while (arena->notes) arena_drop_note(arena, &arena->notes);
}

static NEVER_INLINE void drop_newer_notes(Arena *arena, ArenaMark mark) {
  for (ArenaNote **link = &arena->notes; *link;) {
    if (is_newer(arena, mark, (*link)->about)) {
      arena_drop_note(arena, link);
    } else {
      link = &(*link)->next;
    }
  }
}

size_t arena_rewind(Arena *arena, ArenaMark mark) {
  if (UNLIKELY(arena->notes)) drop_newer_notes(arena, mark);
  size_t freed = 0;
  if (arena->chunk != mark.chunk || arena->serial != mark.serial) {
    freed = arena_used(arena);
    while (arena->large && arena->large->serial > mark.serial) {
      ArenaBlock *block = arena->large;
      arena->large = block->older;
      arena->settled -= block->size;
      release(arena, block);
    }
    if (arena->large) arena->large->newer = NULL;
    arena->serial = mark.serial;
    while (arena->chunk != mark.chunk) {
      ArenaBlock *chunk = arena->chunk;
      arena->chunk = chunk->older;
      if (arena->chunk) arena->settled -= arena->chunk->used;
      release(arena, chunk);
    }
    arena->next = mark.next;
    place_end(arena);
    freed -= arena_used(arena);
  }
  arena->next = mark.next;
  POISON(arena->next, room_in_chunk(arena));
  return freed;
}

// Leaves the arena as if its newest chunks had never been added.
static void put_chunks_aside(Arena *arena) {
  while (arena->spare_count < arena->most_spares && arena->chunk && arena->chunk->older &&
         arena->chunk->size == ARENA_CHUNK) {
    ArenaBlock *chunk = arena->chunk;
    arena->chunk = chunk->older;
    arena->settled -= arena->chunk->used;
    arena->next = arena->chunk->bytes + arena->chunk->used;
    POISON(chunk->bytes, chunk->size);
    chunk->older = arena->spares;
    arena->spares = chunk;
    arena->spare_count++;
  }
}

void arena_reset(Arena *arena) {
  if (UNLIKELY(arena->notes)) arena_drop_notes(arena);
  ArenaBlock *first = arena->chunk;
  if (LIKELY(first && !first->older && arena->serial == 0)) {
    arena->next = first->bytes;
    POISON(first->bytes, first->size);
    return;
  }
  while (first && first->older) first = first->older;
  put_chunks_aside(arena);
  arena_rewind(arena, (ArenaMark){first ? first->bytes : nowhere, first, 0});
  place_end(arena);
}

void arena_free(Arena *arena) {
  arena_drop_spares(arena);
  arena_drop_notes(arena);
  arena_rewind(arena, (ArenaMark){nowhere, NULL, 0});
}
