// The arena, and what is built straight on it: scratches, buffers and runs.
#include "support.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "base/run.h"

static size_t live_blocks, resizes_left;

static void *counted_resize(void *block, size_t size) {
  if (resizes_left == 0) return NULL;
  resizes_left--;
  live_blocks += block == NULL;
  return realloc(block, size);
}

static void counted_release(void *block) {
  live_blocks--;
  free(block);
}

static Arena counted_arena(size_t resizes) {
  static const Allocator allocator = {counted_resize, counted_release};
  Arena arena;
  live_blocks = 0;
  resizes_left = resizes;
  arena_init(&arena, &allocator, 256);
  return arena;
}

// A block filled with its own number, which shows if another one overlaps it.
typedef struct {
  char *bytes;
  size_t size;
  ArenaMark before;
} Block;

static size_t random_size(void) { return random_below(random_below(8) ? 200 : 3 * ARENA_LARGE); }

static void assert_filled(const char *bytes, size_t size, size_t number) {
  size_t same = 0;
  while (same < size && bytes[same] == (char)number) same++;
  assert_int_equal(same, size);
}

TEST(blocks_keep_their_bytes_through_resizes_and_rewinds) {
  (void)context;
  Arena arena = counted_arena(SIZE_MAX);
  Block blocks[100];
  size_t count = 0;
  for (int step = 0; step < 20000; step++) {
    if (count == COUNT_OF(blocks) || (count > 0 && random_below(40) == 0)) {
      for (size_t i = 0; i < count; i++) assert_filled(blocks[i].bytes, blocks[i].size, i);
      count = random_below(count);
      arena_rewind(&arena, blocks[count].before);
    } else if (count > 0 && random_below(3) == 0) {
      Block *last = &blocks[count - 1];
      size_t size = random_size();
      last->bytes = arena_resize(&arena, last->bytes, last->size, size);
      assert_filled(last->bytes, size < last->size ? size : last->size, count - 1);
      memset(last->bytes, (int)count - 1, last->size = size);
    } else {
      Block block = {.size = random_size(), .before = arena_mark(&arena)};
      block.bytes = arena_allocate(&arena, block.size);
      assert_int_equal((uintptr_t)block.bytes % ARENA_ALIGNMENT, 0);
      memset(block.bytes, (int)count, block.size);
      blocks[count++] = block;
    }
  }
  arena_reset(&arena);
  assert_int_equal(arena_used(&arena), 0);
  assert_int_equal(live_blocks, 1);
  arena_free(&arena);
  assert_int_equal(live_blocks, 0);
}

TEST(a_row_after_a_reset_needs_no_allocator_call) {
  (void)context;
  Arena arena = counted_arena(1);
  for (int row = 0; row < 3; row++) {
    assert_non_null(arena_allocate(&arena, 100));
    arena_reset(&arena);
  }
  arena_free(&arena);
}

TEST(the_limit_holds_for_small_and_large_requests) {
  (void)context;
  for (size_t size = 1; size < 100000; size *= 3) {
    Arena arena = counted_arena(SIZE_MAX);
    arena_set_limit(&arena, 200000);
    while (arena_allocate(&arena, size)) assert_true(arena_used(&arena) <= 200000);
    assert_true(arena.over_limit);
    assert_true(arena_used(&arena) + size + 2 * (size_t)ARENA_ALIGNMENT > 200000);
    assert_null(arena_allocate(&arena, SIZE_MAX));
    arena_free(&arena);
  }
}

TEST(a_refusal_by_the_allocator_is_not_the_limit) {
  (void)context;
  Arena arena = counted_arena(1);
  char *large = memset(arena_allocate(&arena, 10000), 7, 10000);
  assert_null(arena_allocate(&arena, 1));
  assert_false(arena.over_limit);
  assert_null(arena_resize(&arena, large, 10000, 20000));
  assert_false(arena.over_limit);
  assert_filled(large, 10000, 7);
  arena_free(&arena);
  assert_int_equal(live_blocks, 0);
}

TEST(a_scratch_gives_its_memory_back_unless_pinned) {
  size_t before = arena_used(context->arena);
  Scratch scratch = scratch_begin(context);
  for (int i = 0; i < 500; i++) allocate(context, random_size());
  scratch_end(context, &scratch);
  assert_int_equal(arena_used(context->arena), before);

  scratch = scratch_begin(context);
  Text kept = text_copy(context, TEXT("kept"));
  scratch_pin(context);
  scratch_end(context, &scratch);
  text_copy(context, TEXT("later"));
  assert_text(kept, "kept");
}

TEST(a_buffer_grows_and_ends_with_a_zero) {
  Buffer buffer = {.context = context};
  assert_string_equal(buffer_finish(&buffer).bytes, "");
  buffer_add(&buffer, TEXT(""));
  buffer_add_code_point(&buffer, 0x20AC);
  buffer_repeat(&buffer, TEXT("never"), 0);
  buffer_repeat(&buffer, TEXT("abc"), 10001);
  buffer_add_byte(&buffer, '!');
  Text text = buffer_finish(&buffer);
  assert_int_equal(strlen(text.bytes), 30007);
  assert_true(text_starts_with(text, TEXT("€abcabc")));
  assert_true(text_ends_with(text, TEXT("abcabc!")));
}

static void repeat_endlessly(Context *context, void *unused) {
  (void)unused;
  Buffer buffer = {.context = context};
  buffer_repeat(&buffer, TEXT("abc"), SIZE_MAX / 2);
}

TEST(a_buffer_refuses_a_size_that_overflows) {
  assert_contains(failure_of(context, repeat_endlessly, NULL), "longer than 4 GiB");
}

static Span random_piece(Context *context, size_t longest) {
  size_t size = 1 + random_below(longest);
  char *bytes = allocate(context, size);
  for (size_t i = 0; i < size; i++) bytes[i] = (char)('a' + random_below(2));
  return (Span){bytes, size, 0};
}

// Joins branch off older results, so that several values compete for the edge of one run.
TEST(joins_never_change_an_older_value) {
  enum { COUNT = 3000 };
  Span *spans = NEW_ARRAY(context, Span, COUNT);
  char **copies = NEW_ARRAY(context, char *, COUNT);
  for (size_t i = 0; i < COUNT; i++) {
    Span old = i % 500 ? spans[i - 1 - random_below(i < 3 ? 1 : 3)] : random_piece(context, 300);
    Span piece = random_piece(context, 3);
    bool appends = random_below(2);
    Span left = appends ? old : piece;
    Span right = appends ? piece : old;
    copies[i] = memcpy(allocate(context, left.size + right.size), left.bytes, left.size);
    memcpy(copies[i] + left.size, right.bytes, right.size);
    spans[i] = run_join(context, left, right);
    assert_int_equal(spans[i].size, left.size + right.size);
  }
  for (size_t i = 0; i < COUNT; i++) assert_memory_equal(spans[i].bytes, copies[i], spans[i].size);
}

TEST(growing_at_either_end_takes_linear_memory_and_steps) {
  enum { COUNT = 200000 };
  for (int prepended_thirds = 0; prepended_thirds <= 3; prepended_thirds++) {
    size_t before = arena_used(context->arena);
    int64_t steps = steps_left(context);
    Span piece = {"ab", 2, 0};
    Span all = piece;
    for (int i = 1; i < COUNT; i++) {
      all =
          i % 3 < prepended_thirds ? run_join(context, piece, all) : run_join(context, all, piece);
    }
    assert_int_equal(all.size, 2 * COUNT);
    assert_in_range(arena_used(context->arena) - before, 0, 20 * all.size);
    assert_in_range(steps - steps_left(context), 0, COUNT);
  }
}

TEST(a_join_near_the_limit_does_without_spare_room) {
  Span all =
      run_join(context, random_piece(context, 1), (Span){NEW(context, Error)->code, 1000, 0});
  arena_set_limit(context->arena, arena_used(context->arena) + 1100);
  assert_int_equal(run_join(context, all, (Span){"!", 1, 0}).bytes[1001], '!');
}

TEST(run_numbers_start_again_when_they_run_out) {
  Span piece = {NEW(context, Error)->code, 256, 0};
  Span first = run_join(context, piece, (Span){"a", 1, 0});
  for (int i = 0; i < UINT16_MAX; i++) run_join(context, piece, (Span){"b", 1, 0});
  assert_memory_equal(run_join(context, first, (Span){"c", 1, 0}).bytes + 256, "ac", 2);
}

TEST(spare_chunks_serve_the_next_row_and_count_for_nothing) {
  (void)context;
  Arena arena = counted_arena(SIZE_MAX);
  arena.first_chunk_size = ARENA_CHUNK;
  arena.most_spares = 5;
  arena_set_limit(&arena, (size_t)10 * ARENA_CHUNK);
  size_t fitted[2] = {0};
  for (size_t row = 0; row < 2; row++) {
    while (arena_allocate(&arena, 1000)) fitted[row]++;
    arena_reset(&arena);
    assert_int_equal(arena_used(&arena), 0);
    assert_int_equal(live_blocks, 1 + 5);
  }
  assert_int_equal(fitted[0], fitted[1]);
  resizes_left = 0;
  for (size_t i = 0; i < fitted[0] / 2; i++) assert_non_null(arena_allocate(&arena, 1000));
  arena_reset(&arena);
  arena_drop_spares(&arena);
  assert_int_equal(live_blocks, 1);
  arena_free(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(blocks_keep_their_bytes_through_resizes_and_rewinds),
      cmocka_unit_test(a_row_after_a_reset_needs_no_allocator_call),
      cmocka_unit_test(spare_chunks_serve_the_next_row_and_count_for_nothing),
      cmocka_unit_test(the_limit_holds_for_small_and_large_requests),
      cmocka_unit_test(a_refusal_by_the_allocator_is_not_the_limit),
      cmocka_unit_test(a_scratch_gives_its_memory_back_unless_pinned),
      cmocka_unit_test(a_buffer_grows_and_ends_with_a_zero),
      cmocka_unit_test(a_buffer_refuses_a_size_that_overflows),
      cmocka_unit_test(joins_never_change_an_older_value),
      cmocka_unit_test(growing_at_either_end_takes_linear_memory_and_steps),
      cmocka_unit_test(a_join_near_the_limit_does_without_spare_room),
      cmocka_unit_test(run_numbers_start_again_when_they_run_out),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
