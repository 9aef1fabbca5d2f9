// UTF-8 against libunistring, and the helpers for text, hashing and sorting.
#include "support.h"

#include <unistr.h>

#include "base/buffer.h"
#include "base/casing.h"
#include "base/hash.h"
#include "base/sort.h"
#include "base/utf8.h"

TEST(every_code_point_reads_back) {
  (void)context;
  for (uint32_t code = 0; code <= UNICODE_LAST; code++) {
    char bytes[UTF8_MAX_BYTES];
    Text text = {bytes, utf8_encode(code, bytes)};
    size_t at = 0;
    bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    assert_int_equal(utf8_next(text, &at), code);
    assert_int_equal(at, text.length);
    assert_int_equal(utf8_valid_length(text), is_surrogate ? 0 : text.length);
    assert_int_equal(utf8_find_surrogate(text), is_surrogate ? 0 : TEXT_NOT_FOUND);
  }
}

TEST(validity_agrees_with_libunistring) {
  (void)context;
  static const uint8_t edges[] = {0,    0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1,
                                  0xC2, 0xDF, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5, 0xFF};
  for (int round = 0; round < 200000; round++) {
    uint8_t bytes[24];
    size_t length = random_below(sizeof bytes);
    size_t first = random_below(sizeof bytes - 4);
    memset(bytes, 'a', sizeof bytes);
    for (size_t i = random_below(4) + 1; i-- > 0;)
      bytes[first + i] = edges[random_below(sizeof edges)];
    const uint8_t *bad = u8_check(bytes, length);
    assert_int_equal(utf8_valid_length((Text){(char *)bytes, length}),
                     bad ? (size_t)(bad - bytes) : length);
  }
}

TEST(counts_and_offsets_are_in_code_points) {
  (void)context;
  Text text = TEXT("aé€😀z");
  static const size_t offsets[] = {0, 1, 3, 6, 10, 11, 11};
  assert_int_equal(utf8_count(text), 5);
  for (size_t i = 0; i < COUNT_OF(offsets); i++) assert_int_equal(utf8_offset(text, i), offsets[i]);
}

TEST(equality_sees_every_byte) {
  (void)context;
  char left[40] = {0};
  char right[40] = {0};
  for (size_t length = 0; length < sizeof left; length++) {
    for (size_t at = 0; at < sizeof left; at++) {
      right[at] = 1;
      assert_int_equal(text_equal((Text){left, length}, (Text){right, length}), at >= length);
      right[at] = 0;
    }
  }
}

TEST(order_is_by_utf16_code_units) {
  (void)context;
  static const char *const sorted[] = {"",  "B", "a", "abcdefghi", "abcdefghij", "abcdefghj",
                                       "é", "€", "😀", "😁",         "\uE000",     "\uFFFD"};
  for (size_t i = 0; i < COUNT_OF(sorted); i++) {
    for (size_t j = 0; j < COUNT_OF(sorted); j++) {
      int order = text_compare(text_of(sorted[i]), text_of(sorted[j]));
      assert_true(i < j ? order < 0 : i > j ? order > 0 : order == 0);
    }
  }
}

TEST(finding_and_trimming) {
  assert_int_equal(text_find(TEXT("ab\0ab"), TEXT("ab"), 1), 3);
  assert_int_equal(text_find(TEXT("ab"), TEXT(""), 2), 2);
  assert_int_equal(text_find(TEXT("ab"), TEXT(""), 3), TEXT_NOT_FOUND);
  assert_int_equal(text_find(TEXT("ab"), TEXT("abc"), 0), TEXT_NOT_FOUND);
  assert_text(text_trim(TEXT("\uFEFF\t\u00A0é x€\u2028\u3000\r\n")), "é x€");
  assert_text(text_trim(TEXT(" \u2003 ")), "");
  assert_text(text_trim(TEXT("\u200B")), "\u200B");
}

TEST(case_mapping_is_unicodes_full_one) {
  assert_text(text_to_upper(context, TEXT("az@[`{")), "AZ@[`{");
  assert_text(text_to_lower(context, TEXT("AZ@[`{")), "az@[`{");
  assert_text(text_to_upper(context, TEXT("straße ﬁ i")), "STRASSE FI I");
  assert_text(text_to_lower(context, TEXT("ΟΔΟΣ İ")), "οδος i\u0307");
  assert_text(text_to_upper(context, TEXT("é\xED\xA0\x80z")), "É\xED\xA0\x80Z");
  assert_text(text_to_upper(context, TEXT("")), "");
}

TEST(the_letter_that_grows_most_still_fits) {
  Buffer buffer = {.context = context};
  buffer_repeat(&buffer, TEXT("\u0390"), 1000);
  assert_int_equal(text_to_upper(context, buffer_finish(&buffer)).length, 6000);
}

TEST(a_hash_depends_on_every_byte_and_on_the_length) {
  (void)context;
  char bytes[20] = {0};
  for (size_t length = 1; length <= sizeof bytes; length++) {
    uint64_t hash = hash_text((Text){bytes, length});
    assert_int_not_equal(hash, hash_text((Text){bytes, length - 1}));
    for (size_t at = 0; at < length; at++) {
      bytes[at] = 1;
      assert_int_not_equal(hash, hash_text((Text){bytes, length}));
      bytes[at] = 0;
    }
    assert_int_equal(hash, hash_text((Text){bytes, length}));
  }
}

static bool is_larger(void *keys, size_t left, size_t right) {
  return ((uint8_t *)keys)[left] > ((uint8_t *)keys)[right];
}

TEST(sorting_is_stable) {
  uint8_t keys[200];
  for (size_t count = 0; count <= sizeof keys; count++) {
    for (size_t i = 0; i < count; i++) keys[i] = (uint8_t)random_below(10);
    const uint32_t *order = sort_order(context, count, is_larger, keys);
    for (size_t i = 1; i < count; i++) {
      assert_true(keys[order[i - 1]] * 1000U + order[i - 1] < keys[order[i]] * 1000U + order[i]);
    }
  }
}

static bool tosses_a_coin(void *items, size_t left, size_t right) {
  (void)items, (void)left, (void)right;
  return random_below(2);
}

TEST(an_inconsistent_comparison_loses_no_item) {
  bool seen[1000] = {0};
  const uint32_t *order = sort_order(context, COUNT_OF(seen), tosses_a_coin, NULL);
  for (size_t i = 0; i < COUNT_OF(seen); i++) seen[order[i]] = true;
  assert_null(memchr(seen, false, sizeof seen));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_code_point_reads_back),
      cmocka_unit_test(validity_agrees_with_libunistring),
      cmocka_unit_test(counts_and_offsets_are_in_code_points),
      cmocka_unit_test(equality_sees_every_byte),
      cmocka_unit_test(order_is_by_utf16_code_units),
      cmocka_unit_test(finding_and_trimming),
      cmocka_unit_test(case_mapping_is_unicodes_full_one),
      cmocka_unit_test(the_letter_that_grows_most_still_fits),
      cmocka_unit_test(a_hash_depends_on_every_byte_and_on_the_length),
      cmocka_unit_test(sorting_is_stable),
      cmocka_unit_test(an_inconsistent_comparison_loses_no_item),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
