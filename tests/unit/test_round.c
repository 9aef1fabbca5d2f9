// The shortcuts of rounding and formatting, against the general path on digit strings.
#include "support.h"

#include "format/number_picture.h"
#include "number/print.h"
#include "number/round_quickly.h"

enum { TRIALS = 150000 };

// Short decimals, many of them ties, and doubles that lie a few steps from one.
static Number random_number(Context *context) {
  int64_t coefficient = (int64_t)(random_bits() >> (1 + random_below(63)));
  if (random_below(2)) coefficient = coefficient / 10 * 5;
  if (random_below(8) == 0) coefficient = integer_powers_of_ten[random_below(19)] - coefficient % 3;
  if (random_below(2)) coefficient = -coefficient;
  if (random_below(8) == 0) return number_integer(coefficient);
  int32_t exponent = random_below(8) ? -(int32_t)random_below(6) : 300 - (int32_t)random_below(630);
  Number decimal = number_scaled(coefficient, exponent);
  if (context->decimal) return decimal;
  double real = number_to_double(decimal);
  if (random_below(2)) real *= 1 + ((double)random_below(101) - 50) * 0x1p-53;
  return number_double(isfinite(real) ? real : -0.0);
}

static Rounding random_rounding(void) {
  return (Rounding){(RoundMode)random_below(ROUND_FLOOR + 1), random_below(2) == 1};
}

static void assert_same(Context *context, Number actual, Number expected) {
  assert_text(number_to_text(context, actual), number_to_text(context, expected).bytes);
  assert_int_equal(actual.kind == NUMBER_INTEGER, expected.kind == NUMBER_INTEGER);
  assert_int_equal(actual.kind == NUMBER_DOUBLE, expected.kind == NUMBER_DOUBLE);
  assert_int_equal(!signbit(number_to_double(actual)), !signbit(number_to_double(expected)));
}

TEST(places_agree_with_digits) {
  for (int i = 0; i < TRIALS; i++) {
    context->decimal = i % 3 == 0;
    Number number = random_number(context);
    int64_t places = i % 2 ? (int64_t)random_below(5) : (int64_t)random_below(30) - 5;
    Rounding rounding = random_rounding();
    DigitStore store;
    Digits digits = digits_round_places(context, digits_of(number, &store), places, rounding);
    assert_same(context, round_places(context, number, places, rounding),
                digits_to_number(context, digits, number.kind == NUMBER_INTEGER));
  }
}

TEST(multiples_agree_with_digits) {
  for (int i = 0; i < TRIALS; i++) {
    Scratch scratch = scratch_begin(context);
    context->decimal = i % 3 == 0;
    Number number = random_number(context);
    Number multiple = i % 2 ? random_number(context)
                            : number_from_double(context, (double)random_below(26) / 100);
    Rounding rounding = random_rounding();
    DigitStore store, multiple_store;
    Digits digits = digits_round_multiple(context, digits_of(number, &store),
                                          digits_of(multiple, &multiple_store), rounding);
    bool is_integer = number.kind == NUMBER_INTEGER && multiple.kind == NUMBER_INTEGER;
    assert_same(context, round_multiple(context, number, multiple, rounding),
                digits_to_number(context, digits, is_integer));
    scratch_end(context, &scratch);
  }
}

TEST(plain_pictures_agree_with_digits) {
  static const char *const pictures[] = {
      "#,##0.00", "0",    "#.###",  "$#,##,##0.0#;(0.000)",
      "0.0%",     ".00‰", "#,#.0#", "0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0.00000000000000000000"};
  for (size_t i = 0; i < COUNT_OF(pictures); i++) {
    const NumberPicture *picture =
        number_picture_compile(context, text_of(pictures[i]), &(DecimalFormat){0});
    for (int j = 0; j < TRIALS / 10; j++) {
      context->decimal = j % 3 == 0;
      Number number = random_number(context);
      Rounding rounding = random_rounding();
      DigitStore store;
      assert_text(format_number(context, picture, number, rounding),
                  format_digits(context, picture, digits_of(number, &store), rounding).bytes);
    }
  }
}

TEST(money_takes_the_shortcuts) {
  (void)context;
  int64_t units;
  Number result;
  assert_true(round_to_units(number_double(3987 * 0.2), 2, (Rounding){ROUND_UP, true}, &units));
  assert_int_equal(units, 79740);
  assert_true(
      round_to_narrow_multiple(number_double(1.025), number_double(0.05), ROUND_HALF_UP, &result));
  assert_true(number_to_double(result) == 1.05);
}

TEST(extreme_doubles_cost_more_steps) {
  Rounding rounding = {ROUND_FLOOR, false};
  int64_t start = steps_left(context);
  round_places(context, number_double(1.5e20), 0, rounding);
  int64_t middle = steps_left(context);
  round_places(context, number_double(1.5e300), 0, rounding);
  assert_true(middle - steps_left(context) > 4 * (start - middle));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(places_agree_with_digits),
      cmocka_unit_test(multiples_agree_with_digits),
      cmocka_unit_test(plain_pictures_agree_with_digits),
      cmocka_unit_test(money_takes_the_shortcuts),
      cmocka_unit_test(extreme_doubles_cost_more_steps),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
