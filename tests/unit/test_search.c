// The hash index and the searches built on it, against a plain loop.
#include "support.h"

#include "json/index.h"
#include "json/object.h"
#include "json/reader.h"
#include "json/search.h"

static Value parse(Context *context, const char *json) {
  return json_read(context, text_of(json), &shape_whole, "it");
}

// Many of these are equal under other spellings, and many differ only just.
static Value some_key(Context *context) {
  Value keys = parse(context, "[1, 1.0, 10e-1, 0, -0.0, 0.1, 0.10, 1e30, 10e29, 9007199254740993,"
                              " 9007199254740992.0, 0.1000000000000000000000000000000001, '1', '',"
                              " 'a', '\\u0061', true, false, null, {a: 1, b: 2}, {b: 2.0, a: 1}]");
  size_t choice = random_below(keys.length + 1);
  return choice < keys.length ? keys.as.items[choice] : value_number(number_double(NAN));
}

static Value some_keys(Context *context, size_t count) {
  List keys = {0};
  while (keys.count < count) list_add(context, &keys, some_key(context));
  return list_finish(context, &keys);
}

static const Text id = {"id", 2};
static const KeyPath by_id = {&id, 1};

static Value rows_of(Context *context, Value keys) {
  List rows = {0};
  for (size_t i = 0; i < keys.length; i++) {
    Object *row = object_new(context, 1);
    object_put(context, row, id, keys.as.items[i]);
    list_add(context, &rows, value_object(row));
  }
  return list_finish(context, &rows);
}

TEST(an_index_gives_the_equal_keys_in_order) {
  for (size_t count = 0; count < 200; count++) {
    context->decimal = count % 2;
    Value keys = some_keys(context, count);
    Value wanted = some_key(context);
    const ValueIndex *index = value_index_new(context, keys);
    uint32_t position = value_index_first(context, index, wanted);
    for (size_t i = 0; i < count; i++) {
      if (!value_equal(context, keys.as.items[i], wanted)) continue;
      assert_int_equal(position, i);
      position = value_index_next(index, position);
    }
    assert_int_equal(position, NO_POSITION);
  }
}

// Searches `keys` and `rows_of` them a number of times, and checks each answer.
static void search_often(Context *context, Value keys, Value rows, size_t times) {
  for (size_t i = 0; i < times; i++) {
    Value wanted = keys.as.items[i % keys.length];
    Matches matches;
    bool is_there = false;
    bool is_taken = wanted.type != VALUE_OBJECT;
    assert_int_equal(search_matches(context, rows, by_id, wanted, &matches), is_taken);
    assert_int_equal(search_contains(context, keys, wanted, &is_there), is_taken);
    if (!is_taken) continue;
    size_t count = 0;
    for (size_t at = 0; at < keys.length; at++) {
      if (!value_equal(context, keys.as.items[at], wanted)) continue;
      assert_true(count < matches.count);
      assert_int_equal(matches.positions[count++], at);
    }
    assert_int_equal(matches.count, count);
    assert_int_equal(is_there, count > 0);
    assert_false(matches.lacks_keys);
  }
}

TEST(an_index_goes_with_the_array_whose_address_is_used_again) {
  for (int round = 0; round < 40; round++) {
    context->decimal = round % 2;
    Scratch scratch = scratch_begin(context);
    Value keys = some_keys(context, round < 30 ? 40 : 600);
    search_often(context, keys, rows_of(context, keys), 30);
    assert_non_null(context->arena->notes);
    scratch_end(context, &scratch);
    assert_null(context->arena->notes);
  }
}

TEST(a_search_tells_of_missing_keys_and_declines_arrays) {
  Value rows = rows_of(context, some_keys(context, 20));
  Value lacking = value_join(context, parse(context, "[5, {}]"), rows);
  Value nested = value_join(context, parse(context, "[{id: [1]}]"), rows);
  for (int i = 0; i < 20; i++) {
    Matches matches;
    assert_true(search_matches(context, lacking, by_id, value_integer(1), &matches));
    assert_true(matches.lacks_keys);
    assert_false(search_matches(context, nested, by_id, value_integer(1), &matches));
  }
}

TEST(a_kept_index_changes_no_charge) {
  Arena *own = context->arena;
  Arena argument;
  arena_init(&argument, own->allocator, ARENA_CHUNK);
  context->arena = &argument;
  Value keys = some_keys(context, 100);
  Value rows = rows_of(context, keys);
  context->arena = own;
  for (size_t times = 1; times < 20; times++) {
    int64_t steps[2];
    size_t bytes[2];
    for (int keeps = 0; keeps < 2; keeps++) {
      arena_reset(own);
      context->lasting = (Lasting){.bindings = keeps ? &argument : NULL};
      set_steps_left(context, DEFAULT_MAX_STEPS);
      search_often(context, keys, rows, times);
      steps[keeps] = steps_left(context);
      bytes[keeps] = arena_used(own);
    }
    assert_int_equal(steps[0], steps[1]);
    assert_int_equal(bytes[0], bytes[1]);
  }
  assert_non_null(argument.notes);
  arena_free(&argument);
}

TEST(searching_again_and_again_takes_linear_steps) {
  enum { COUNT = 5000 };
  List keys = {0};
  for (int64_t i = 0; i < COUNT; i++) list_add(context, &keys, value_integer(i));
  Value rows = rows_of(context, list_finish(context, &keys));
  set_steps_left(context, INT64_C(40) * COUNT);
  for (int64_t i = 0; i < COUNT; i++) {
    Scratch scratch = scratch_begin(context);
    Matches matches;
    assert_true(search_matches(context, rows, by_id, value_integer(i), &matches));
    assert_int_equal(matches.positions[0], i);
    scratch_end(context, &scratch);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_index_gives_the_equal_keys_in_order),
      cmocka_unit_test(an_index_goes_with_the_array_whose_address_is_used_again),
      cmocka_unit_test(a_search_tells_of_missing_keys_and_declines_arrays),
      cmocka_unit_test(a_kept_index_changes_no_charge),
      cmocka_unit_test(searching_again_and_again_takes_linear_steps),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
