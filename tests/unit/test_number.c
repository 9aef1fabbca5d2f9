// Parsing and printing, against the C library in the "C" locale.
#include "support.h"

#include <stdio.h>
#include <stdlib.h>

#include "number/arithmetic.h"
#include "number/parse.h"
#include "number/precision.h"
#include "number/print.h"
#include "number/shortest.h"

static double double_of_bits(uint64_t bits) {
  double real;
  memcpy(&real, &bits, sizeof real);
  return real;
}

static double read_back(uint64_t coefficient, int exponent) {
  char text[48];
  (void)snprintf(text, sizeof text, "%llue%d", (unsigned long long)coefficient, exponent);
  return strtod(text, NULL);
}

static void check_shortest(double real) {
  if (!isfinite(real) || real == 0) return;
  Shortest shortest = shortest_decimal(real);
  assert_true(read_back(shortest.coefficient, shortest.exponent) == real);
  // Neither neighbour with a digit less reads back.
  assert_true(read_back(shortest.coefficient / 10, shortest.exponent + 1) != real);
  assert_true(read_back(shortest.coefficient / 10 + 1, shortest.exponent + 1) != real);
  // Where the nearest decimal of this length reads back, it is the one given.
  char ours[32], nearest[48];
  int count = snprintf(ours, sizeof ours, "%llu", (unsigned long long)shortest.coefficient);
  (void)snprintf(nearest, sizeof nearest, "%.*e", count - 1, real);
  if (strtod(nearest, NULL) != real) return;
  assert_int_equal(nearest[0], ours[0]);
  assert_memory_equal(nearest + 2, ours + 1, (size_t)count - 1);
}

TEST(shortest_is_shortest_and_nearest) {
  (void)context;
  for (uint64_t exponent = 0; exponent < 2047; exponent++) {
    check_shortest(double_of_bits(exponent << 52));
    check_shortest(double_of_bits((exponent << 52) + 1));
    check_shortest(double_of_bits(((exponent + 1) << 52) - 1));
  }
  for (int i = 0; i < 30000; i++) {
    check_shortest(double_of_bits(random_bits() >> 1));
    check_shortest(double_of_bits(random_below(5000)));
    check_shortest((double)random_below(100000000) / 100 * ((double)random_below(1000) / 1000));
    check_shortest(read_back(random_below(100000), (int)random_below(60) - 30));
  }
}

TEST(parsing_rounds_correctly) {
  for (int i = 0; i < 50000; i++) {
    char text[96];
    (void)snprintf(text, sizeof text, "%llu.%llue%d",
                   (unsigned long long)(random_bits() >> random_below(64)),
                   (unsigned long long)(random_bits() >> random_below(64)),
                   i % 2 ? (int)random_below(700) - 360 : (int)random_below(20) - 10);
    Number number;
    assert_true(number_parse(context, text_of(text), &number));
    assert_true(number.as.real == strtod(text, NULL));
  }
}

TEST(a_digit_far_behind_breaks_a_tie) {
  char text[2000];
  (void)snprintf(text, sizeof text, "9007199254740993.%01500d", 1);
  assert_true(number_coerce(context, text_of(text)).as.real == 9007199254740994.0);
  assert_true(number_coerce(context, TEXT("9007199254740993.0")).as.real == 9007199254740992.0);
}

TEST(printing_follows_javascript) {
  static const char *const spellings[] = {"1e+21",
                                          "100000000000000000000",
                                          "1e-7",
                                          "0.000001",
                                          "-1.5e-7",
                                          "5e-324",
                                          "1.7976931348623157e+308",
                                          "123.456",
                                          "-9223372036854775808",
                                          "9223372036854775807",
                                          "-Infinity",
                                          "NaN"};
  for (size_t i = 0; i < COUNT_OF(spellings); i++) {
    assert_text(number_to_text(context, number_coerce(context, text_of(spellings[i]))),
                spellings[i]);
  }
}

TEST(integers_stay_exact_until_they_overflow) {
  Number large = number_integer(INT64_MAX);
  Number one = number_integer(1);
  assert_text(number_to_text(context, number_subtract(context, large, one)), "9223372036854775806");
  assert_int_equal(number_add(context, large, one).kind, NUMBER_DOUBLE);
  assert_int_equal(number_compare(large, number_double(0x1p63)), ORDER_LESS);
  assert_true(number_divide(context, number_integer(INT64_MIN), number_integer(-1)).as.real ==
              0x1p63);
  context->decimal = true;
  assert_text(number_to_text(context, number_add(context, large, one)), "9223372036854775808");
}

// The C library prints a double's exact digits, of which the sixteenth decides.
static void check_15_digits(Context *context, double real) {
  if (!isfinite(real)) return;
  char exact[800];
  (void)snprintf(exact, sizeof exact, "%.770e", real);
  uint64_t kept = digit_value(exact[0]);
  for (int i = 2; i < 16; i++) kept = kept * 10 + digit_value(exact[i]);
  int exponent = (int)strtol(strchr(exact, 'e') + 1, NULL, 10);
  double expected = read_back(kept + (exact[16] >= '5'), exponent - 14);
  assert_true(double_to_15_digits(context, real) == expected);
  assert_true(double_to_15_digits(context, -real) == -expected);
}

TEST(fifteen_digits_come_from_the_exact_value) {
  for (int i = 0; i < 10000; i++) {
    uint64_t midpoint = random_below(1000000000000000) * 10 + 5;
    check_15_digits(context, double_of_bits(random_bits() >> 1));
    check_15_digits(context, double_of_bits(random_bits() >> (12 + random_below(52))));
    check_15_digits(context, read_back(midpoint, (int)random_below(640) - 340));
    check_15_digits(context, read_back(midpoint, (int)random_below(6) - 3));
  }
  assert_true(double_to_15_digits(context, 0.1 + 0.2) == 0.3);
  assert_true(double_to_15_digits(context, 1.7976931348623157e308) == INFINITY);
  assert_false(signbit(double_to_15_digits(context, -0.0)));
}

TEST(conversions_keep_the_value) {
  assert_int_equal(number_to_fractional(context, number_integer(3)).kind, NUMBER_DOUBLE);
  assert_int_equal(number_to_index(number_double(-2.9)), -2);
  assert_int_equal(number_to_index(number_double(NAN)), 0);
  assert_true(number_atan2(context, number_integer(0), number_integer(-1)).as.real == M_PI);
  context->decimal = true;
  assert_int_equal(number_to_fractional(context, number_integer(3)).kind, NUMBER_SCALED);
  assert_int_equal(number_to_index(number_scaled(-29, -1)), -2);
  assert_int_equal(number_to_index(number_scaled(1, 30)), INT64_C(1) << 62);
  assert_text(number_to_text(context, number_from_double(context, -0.1)), "-0.1");
  assert_text(number_to_text(context, number_power(context, number_integer(3), number_integer(40))),
              "12157665459056928801");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(shortest_is_shortest_and_nearest),
      cmocka_unit_test(parsing_rounds_correctly),
      cmocka_unit_test(a_digit_far_behind_breaks_a_tie),
      cmocka_unit_test(printing_follows_javascript),
      cmocka_unit_test(integers_stay_exact_until_they_overflow),
      cmocka_unit_test(fifteen_digits_come_from_the_exact_value),
      cmocka_unit_test(conversions_keep_the_value),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
