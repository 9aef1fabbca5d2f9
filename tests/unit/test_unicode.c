// Case mapping and character properties against libunistring, on every code point that it knows.
#include <unicase.h>
#include <unictype.h>

#include "base/buffer.h"
#include "base/casing.h"
#include "base/unicode.h"
#include "base/utf8.h"
#include "support.h"

// The two libraries may follow different versions of Unicode.
static bool is_known(uint32_t code) {
  return !uc_is_general_category(code, UC_UNASSIGNED) && !unicode_is_surrogate(code);
}

static void assert_maps(Context *context, const char *before, uint32_t code, const char *after) {
  Scratch scratch = scratch_begin(context);
  Buffer buffer = {.context = context};
  buffer_add(&buffer, text_of(before));
  buffer_add_code_point(&buffer, code);
  buffer_add(&buffer, text_of(after));
  Text text = buffer_finish(&buffer);
  for (int upper = 0; upper < 2; upper++) {
    uint8_t theirs[64];
    size_t length = sizeof theirs;
    (upper ? u8_toupper : u8_tolower)((const uint8_t *)text.bytes, text.length, NULL, NULL, theirs,
                                      &length);
    Text ours = (upper ? text_to_upper : text_to_lower)(context, text);
    if (!text_equal(ours, (Text){(const char *)theirs, length})) {
      fail(context, "Differs", "U+%04X in \"%s\" gives \"%s\"", code, text.bytes, ours.bytes);
    }
  }
  scratch_end(context, &scratch);
}

TEST(full_mappings_agree_also_around_a_sigma) {
  for (uint32_t code = 0; code <= UNICODE_LAST; code++) {
    if (!is_known(code)) continue;
    assert_maps(context, "é", code, "Σ");
    assert_maps(context, "", code, "Σ");
    assert_maps(context, "ΑΣ", code, "");
    assert_maps(context, "ΑΣ", code, "Α");
  }
}

TEST(simple_mappings_and_properties_agree) {
  for (uint32_t code = 0; code <= UNICODE_LAST; code++) {
    if (unicode_upper(code) != uc_toupper(code) || unicode_lower(code) != uc_tolower(code)) {
      fail(context, "Differs", "U+%04X has another case", code);
    }
    if (!is_known(code)) continue;
    bool is_alphanumeric =
        uc_is_general_category_withtable(code, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_N);
    if (unicode_starts_name(code) != uc_is_property_id_start(code) ||
        unicode_continues_name(code) != uc_is_property_id_continue(code) ||
        unicode_digit_value(code) != uc_decimal_value(code) ||
        unicode_is_alphanumeric(code) != is_alphanumeric ||
        unicode_is_currency_sign(code) != uc_is_general_category(code, UC_CURRENCY_SYMBOL)) {
      fail(context, "Differs", "U+%04X has other properties", code);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(full_mappings_agree_also_around_a_sigma),
      cmocka_unit_test(simple_mappings_and_properties_agree),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
