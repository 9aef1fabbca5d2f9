// Objects, lists, joins and equality, and how values are written.
#include "support.h"

#include "number/print.h"
#include "json/object.h"
#include "json/reader.h"
#include "json/writer.h"

static Value parse(Context *context, const char *json) {
  return json_read(context, text_of(json), &shape_whole, "it");
}

static const char *written(Context *context, Value value) {
  return json_write(context, value, (WriteStyle){0}).bytes;
}

static Text key_of(Context *context, int64_t number) {
  return number_to_text(context, number_integer(number));
}

// The sizes lie on both sides of the one at which an object gets its index.
TEST(an_object_finds_replaces_and_drops_keys_in_order) {
  for (int64_t count = 0; count < 3000; count += 1 + count / 8) {
    Object *object = object_new(context, random_below(4));
    for (int64_t i = 0; i < 2 * count; i++) {
      object_put(context, object, key_of(context, i % count),
                 i >= count && i % count % 3 == 0 ? value_undefined() : value_integer(i));
    }
    assert_int_equal(object->count, count);
    object_compact(context, object);
    const Member *next = object->members;
    for (int64_t i = 0; i <= count; i++) {
      const Member *member = object_find(context, object, key_of(context, i));
      assert_ptr_equal(member, i % 3 == 0 || i == count ? NULL : next++);
      if (member) assert_int_equal(member->value.as.number.integer, i + count);
    }
    assert_ptr_equal(next, object->members + object->count);
  }
}

TEST(long_keys_are_told_apart) {
  char key[200] = {0};
  Object *object = object_new(context, 0);
  for (int i = 0; i < 40; i++) {
    key[100] = (char)i;
    Text text = text_copy(context, (Text){key, sizeof key});
    assert_int_equal(object_get(context, object, text).type, VALUE_UNDEFINED);
    object_put(context, object, text, value_integer(i));
    assert_int_equal(object_get(context, object, text).as.number.integer, i);
  }
}

TEST(javascript_puts_array_indexes_first) {
  Value object = parse(context, "{b:0,'10':0,'01':0,'4294967295':0,'4294967294':0,'9':0,'':0}");
  assert_text(json_write(context, object, (WriteStyle){.javascript_order = true}),
              "{\"9\":0,\"10\":0,\"4294967294\":0,\"b\":0,\"01\":0,\"4294967295\":0,\"\":0}");
}

TEST(lists_and_joins) {
  List list = {0};
  list_add_all(context, &list, parse(context, "[]"));
  list_add(context, &list, value_null());
  list_add_all(context, &list, parse(context, "[1,2,3,4,5]"));
  Value array = list_finish(context, &list);
  Value empty = value_array(array.as.items, 0);
  assert_string_equal(written(context, value_join(context, array, parse(context, "[[]]"))),
                      "[null,1,2,3,4,5,[]]");
  assert_true(value_equal(context, value_join(context, empty, array), array));
  assert_true(value_equal(context, value_join(context, array, empty), array));
  Value text = value_string(TEXT("é"));
  assert_text(string_of(value_join(context, text, text)), "éé");
}

static void join_with_itself(Context *context, void *value) {
  value_join(context, *(Value *)value, *(Value *)value);
}

static void reserve_too_many(Context *context, void *list) {
  list_reserve(context, list, SIZE_MAX);
}

TEST(a_length_never_wraps_around) {
  Value huge = value_string((Text){"", UINT32_MAX});
  assert_contains(failure_of(context, join_with_itself, &huge), "a joined string would be 2^32");
  assert_contains(failure_of(context, reserve_too_many, &(List){0}), "2^32 items");
}

TEST(equality_is_deep_and_does_not_coerce) {
  static const char *const alike[][2] = {
      {"null", "null"}, {"false", "false"},     {"true", "true"},     {"0", "-0.0"},
      {"1", "1e0"},     {"'1'", "'\\x31'"},     {"''", "\"\""},       {"[]", "[ ]"},
      {"[1]", "[1.0]"}, {"[[1]]", "[[1],]"},    {"[1,2]", "[1,2]"},   {"[2,1]", "[2,1]"},
      {"{}", "{ }"},    {"{a:1}", "{a:0,a:1}"}, {"{b:1}", "{'b':1}"}, {"{a:1,b:2}", "{b:2,a:1}"},
  };
  for (size_t i = 0; i < COUNT_OF(alike); i++) {
    for (size_t j = 0; j < COUNT_OF(alike); j++) {
      Value left = parse(context, alike[i][0]);
      assert_int_equal(value_equal(context, left, parse(context, alike[j][1])), i == j);
    }
  }
  Value nan = value_number(number_double(NAN));
  Value function = {.type = VALUE_FUNCTION, .as.function = context};
  assert_false(value_equal(context, nan, nan));
  assert_true(value_equal(context, function, function));
}

TEST(what_json_cannot_spell_is_still_written_as_valid_json) {
  Value items[] = {value_number(number_double(-INFINITY)),
                   value_number(number_double(INFINITY)),
                   value_number(number_double(NAN)),
                   value_undefined(),
                   {.type = VALUE_FUNCTION},
                   value_string(TEXT("\0\x1F\x7F\b\f\n\r\t\"\\/\xED\xB0\x80\uD7FF"))};
  assert_string_equal(written(context, value_array(items, COUNT_OF(items))),
                      "[-9e999,9e999,null,null,\"\","
                      "\"\\u0000\\u001f\x7F\\b\\f\\n\\r\\t\\\"\\\\/\\udc00\uD7FF\"]");
}

TEST(indenting_follows_json_stringify) {
  assert_text(json_write(context, parse(context, "{a:[1,{}],b:[]}"), (WriteStyle){.indents = true}),
              "{\n  \"a\": [\n    1,\n    {}\n  ],\n  \"b\": []\n}");
}

static void write_value(Context *context, void *value) { written(context, *(Value *)value); }

// Each level holds the one below it twice.
static Value shared_tree(Context *context, int depth) {
  Value value = value_string(TEXT("leaf"));
  while (depth-- > 0) {
    Value *pair = NEW_ARRAY(context, Value, 2);
    pair[0] = pair[1] = value;
    value = value_array(pair, 2);
  }
  return value;
}

TEST(writing_stops_at_the_limits) {
  Value deep = shared_tree(context, MAX_NESTING + 1);
  Value wide = shared_tree(context, 60);
  assert_contains(failure_of(context, write_value, &deep), "deeper than 1000 levels");
  context_set_limits(context, 100000, DEFAULT_MAX_MEMORY);
  assert_contains(SHOWN(context, wide), "[[[\"leaf\",\"...");
  assert_contains(failure_of(context, write_value, &wide), "max_steps");
}

TEST(excerpts_name_what_json_lacks) {
  assert_string_equal(SHOWN(context, value_undefined()), "nothing");
  assert_string_equal(SHOWN(context, (Value){.type = VALUE_FUNCTION}), "a function");
  assert_string_equal(SHOWN(context, parse(context, "[Infinity]")), "[Infinity]");
  assert_string_equal(SHOWN(context, parse(context, "'a'")), "\"a\"");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_object_finds_replaces_and_drops_keys_in_order),
      cmocka_unit_test(long_keys_are_told_apart),
      cmocka_unit_test(javascript_puts_array_indexes_first),
      cmocka_unit_test(lists_and_joins),
      cmocka_unit_test(a_length_never_wraps_around),
      cmocka_unit_test(equality_is_deep_and_does_not_coerce),
      cmocka_unit_test(what_json_cannot_spell_is_still_written_as_valid_json),
      cmocka_unit_test(indenting_follows_json_stringify),
      cmocka_unit_test(writing_stops_at_the_limits),
      cmocka_unit_test(excerpts_name_what_json_lacks),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
