#include "format/integer_picture.h"
#include "format/radix.h"
#include "number/parse.h"
#include "support.h"

static Digits whole_of(Context *context, const char *text) {
  Digits whole;
  assert_true(digits_parse(context, text_of(text), &whole));
  return whole;
}

static const IntegerPicture *picture_of(Context *context, const char *picture) {
  return integer_picture_compile(context, text_of(picture));
}

static void assert_same_digits(Digits left, Digits right) {
  assert_true(text_equal(left.text, right.text));
  if (left.text.length == 0) return;
  assert_int_equal(left.exponent, right.exponent);
  assert_int_equal(left.negative, right.negative);
}

TEST(each_numbering_writes_and_reads) {
  static const char *const cases[][3] = {
      {"7", "001", "007"},
      {"-7", "99", "-07"},
      {"-0", "0", "0"},
      {"1234567", "#,##0", "1,234,567"},
      {"1234567", "####,##0", "1234,567"},
      {"123456789", "#,##,##0", "1234,56,789"},
      {"123456789", "#.###,##0", "123.456,789"},
      {"15", "0'000", "0'015"},
      {"1234", "#;##0;", "1;234"},
      {"1234567", "# ##0", "1 234 567"},
      {"205", "#๐", "๒๐๕"},
      {"1205", "𝟘𝟘𝄞𝟘𝟙", "𝟙𝟚𝄞𝟘𝟝"},
      {"111", "1;o", "111th"},
      {"1002", "#,##0;o(-er)t", "1,002nd"},
      {"-23", "1;oa", "-23rd"},
      {"21", "1;ct", "21"},
      {"0", "w", "zero"},
      {"0", "Ww;o", "Zeroth"},
      {"-40", "W;o", "-FORTIETH"},
      {"2000101", "Ww", "Two Million, One Hundred and One"},
      {"5000017", "W", "FIVE MILLION AND SEVENTEEN"},
      {"1e25", "w;o", "ten trillion trillionth"},
      {"1001000000000002", "w", "one thousand and one trillion and two"},
      {"3949", "I", "MMMCMXLIX"},
      {"-444", "i;o", "-cdxliv"},
      {"0", "i", ""},
      {"1000000", "I", "1000000"},
      {"0", "a", "0"},
      {"676", "A", "YZ"},
      {"702", "a", "zz"},
      {"703", "a", "aaa"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    const IntegerPicture *picture = picture_of(context, cases[i][1]);
    Digits whole = whole_of(context, cases[i][0]);
    Digits read;
    assert_text(format_integer(context, picture, whole), cases[i][2]);
    assert_true(integer_read(context, picture, text_of(cases[i][2]), &read));
    assert_same_digits(read, whole);
  }
}

static void compile_picture(Context *context, void *picture) { picture_of(context, picture); }

TEST(invalid_pictures_say_why) {
  static const char *const cases[][3] = {
      {"", "D3130", "no numbering"},     {";o", "D3130", "no numbering"},
      {"##", "D3130", "no numbering"},   {"wW", "D3130", "no numbering"},
      {"0#", "D3130", "# where"},        {"0#0", "D3130", "# where"},
      {",0", "D3130", "starts or ends"}, {"0,", "D3130", "starts or ends"},
      {"0,.0", "D3130", "in a row"},     {"0x0", "D3130", "letter"},
      {"0½0", "D3130", "numeral"},       {"0٠", "D3131", "families"},
      {"0;x", "D3130", "modifier"},      {"0;o()", "D3130", "modifier"},
      {"0;to", "D3130", "modifier"},     {"0;o(e", "D3130", "modifier"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    assert_false(attempt(context, compile_picture, (void *)cases[i][0]));
    assert_string_equal(context->error.code, cases[i][1]);
    assert_non_null(strstr(context->error.message, cases[i][2]));
  }
}

TEST(text_that_does_not_fit_is_refused) {
  static const char *const cases[][2] = {
      {"", "0"},
      {"-", "0"},
      {"--1", "0"},
      {"1.5", "0"},
      {" 1", "0"},
      {"1,234", "0"},
      {"12,34", "#,##0"},
      {"1234,567", "#,##0"},
      {",123", "#,##0"},
      {"123,", "#,##0"},
      {"1.234", "#,##0"},
      {"1", "1;o"},
      {"100", "1;o"},
      {"1st", "1"},
      {"", "w"},
      {"one one", "w"},
      {"twenty ten", "w"},
      {"hundred", "w"},
      {"thousand", "w"},
      {"trillion", "w"},
      {"one and", "w"},
      {"one ", "w"},
      {"one;", "w"},
      {"first hundred", "w"},
      {"twenty zero", "w"},
      {"one thousand, one million", "w"},
      {"one hundred hundred", "w"},
      {"one thousand, twelve hundred", "w"},
      {"one million, twelve hundred thousand", "w"},
      {"one thousand, twelve hundred trillion", "w"},
      {"IXI", "I"},
      {"IC", "I"},
      {"VV", "I"},
      {"IIIII", "I"},
      {"x", "I"},
      {"12", "I"},
      {"-", "I"},
      {"", "a"},
      {"aB", "a"},
      {"1", "a"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    Number number;
    if (parse_integer(context, picture_of(context, cases[i][1]), text_of(cases[i][0]), &number)) {
      fail(context, "Test", "%s fits %s", cases[i][0], cases[i][1]);
    }
  }
}

TEST(common_variants_are_read) {
  static const struct {
    const char *text, *picture;
    int64_t value;
  } cases[] = {
      {"1234", "#,##0", 1234},
      {"5", "000", 5},
      {"42", "٠", 42},
      {"2ND", "1;o", 2},
      {"IIII", "I", 4},
      {"Twenty One", "w", 21},
      {"twelve hundred five", "w", 1205},
      {"one thousand, and third", "W", 1003},
      {"twelve hundred billion", "w", 1200000000000},
      {"-9223372036854775808", "0", INT64_MIN},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    Number number;
    const IntegerPicture *picture = picture_of(context, cases[i].picture);
    assert_true(parse_integer(context, picture, text_of(cases[i].text), &number));
    assert_int_equal(number.kind, NUMBER_INTEGER);
    assert_int_equal(number.as.integer, cases[i].value);
  }
}

// Up to 40 digits, many of them zeros so that whole groups are empty.
static Digits random_whole(Context *context) {
  size_t length = 1 + random_below(random_below(2) ? 5 : 40);
  uint64_t zeros = random_below(10);
  char *text = allocate(context, length);
  for (size_t i = 0; i < length; i++) {
    text[i] = (char)('0' + (random_below(10) < zeros ? 0 : random_below(10)));
  }
  return digits_make((Text){text, length}, 0, random_below(2));
}

TEST(reading_undoes_writing) {
  static const char *const pictures[] = {"0", "#,##0;o", "0-0/00", "#,##,##٠", "w",  "Ww;o",
                                         "W", "I",       "i;o",    "a",        "A;o"};
  for (int round = 0; round < 20000; round++) {
    const IntegerPicture *picture = picture_of(context, pictures[random_below(COUNT_OF(pictures))]);
    Digits whole = random_whole(context);
    Digits read;
    assert_true(integer_read(context, picture, format_integer(context, picture, whole), &read));
    assert_same_digits(read, whole);
  }
}

static void format_in_radix_37(Context *context, void *unused) {
  (void)unused;
  format_radix(context, whole_of(context, "1"), 37);
}

TEST(a_radix_keeps_every_digit) {
  assert_text(format_radix(context, whole_of(context, "-0"), 2), "0");
  assert_text(format_radix(context, whole_of(context, "-1295"), 36), "-zz");
  assert_text(format_radix(context, whole_of(context, "1e30"), 16), "c9f2c9cd04674edea40000000");
  assert_false(attempt(context, format_in_radix_37, NULL));
  assert_string_equal(context->error.code, "D3100");
  for (int round = 0; round < 5000; round++) {
    int64_t value = (int64_t)(random_bits() >> (1 + random_below(63)));
    unsigned radix = 2 + (unsigned)random_below(35);
    DigitStore store;
    Number read;
    Text text = format_radix(context, digits_of(number_integer(value), &store), radix);
    assert_true(number_parse_radix(context, text, radix, &read));
    assert_int_equal(read.as.integer, value);
  }
}

static void format_huge_value(Context *context, void *picture) {
  set_steps_left(context, 1000000);
  format_integer(context, picture_of(context, picture), whole_of(context, "1e99999999"));
}

TEST(a_huge_value_meets_the_step_limit) {
  static const char *const pictures[] = {"0", "w", "I", "a"};
  for (size_t i = 0; i < COUNT_OF(pictures); i++) {
    assert_false(attempt(context, format_huge_value, (void *)pictures[i]));
    assert_int_equal(context->error.failure, FAILURE_LIMIT);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_numbering_writes_and_reads),
      cmocka_unit_test(invalid_pictures_say_why),
      cmocka_unit_test(text_that_does_not_fit_is_refused),
      cmocka_unit_test(common_variants_are_read),
      cmocka_unit_test(reading_undoes_writing),
      cmocka_unit_test(a_radix_keeps_every_digit),
      cmocka_unit_test(a_huge_value_meets_the_step_limit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
