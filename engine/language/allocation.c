#include "language/allocation.h"

#include "number/round.h"
#include "number/shares.h"
#include "json/writer.h"

static _Noreturn COLD void refuse_weight(Context *context, const char *code, Value weights,
                                         size_t index) {
  fail(context, code, "a weight must be a finite number from 0 up, but weight %zu is %s", index + 1,
       SHOWN(context, weights.as.items[index]));
}

// Exact sums of numbers far apart take a digit for each place between them.
static Digits within_range(Context *context, Digits digits, const char *name) {
  if (digits.exponent >= DECIMAL_LEAST_EXPONENT &&
      digits_magnitude(digits) <= DECIMAL_MOST_MAGNITUDE) {
    return digits;
  }
  fail(context, CODE_OVERFLOW, "%s is outside the range of decimal numbers", name);
}

static Digits weight_at(Context *context, Value weights, size_t index) {
  Value weight = weights.as.items[index];
  Digits digits;
  if (weight.type == VALUE_STRING) {
    spend(context, weight.length / 2);
    if (!digits_parse(context, text_trim(string_of(weight)), &digits)) {
      refuse_weight(context, CODE_NAN, weights, index);
    }
  } else if (weight.type == VALUE_NUMBER && number_is_finite(number_of(weight))) {
    spend_on_digits(context, number_of(weight));
    digits = digits_of(number_of(weight), NEW(context, DigitStore));
  } else {
    refuse_weight(context, CODE_INVALID_ARGUMENTS, weights, index);
  }
  if (digits.text.length == 0) return DIGITS_ZERO;
  if (digits.negative) refuse_weight(context, CODE_INVALID_ARGUMENTS, weights, index);
  return within_range(context, digits, "a weight");
}

static Digits *read_weights(Context *context, Value weights) {
  if (weights.type != VALUE_ARRAY) {
    fail(context, CODE_INVALID_ARGUMENTS, "the weights must be an array, not %s",
         SHOWN(context, weights));
  }
  spend(context, 32 * (size_t)weights.length);
  Digits *digits = NEW_ARRAY(context, Digits, weights.length);
  bool has_positive = false;
  for (size_t i = 0; i < weights.length; i++) {
    digits[i] = weight_at(context, weights, i);
    has_positive |= digits[i].text.length > 0;
  }
  if (has_positive) return digits;
  fail(context, CODE_INVALID_ARGUMENTS, "the weights %s have none above zero",
       SHOWN(context, weights));
}

static Value exact_value(Context *context, Digits part) {
  Number number = digits_to_number(context, part, true);
  DigitStore store;
  if (number_is_finite(number) &&
      digits_compare(context, digits_of(number, &store), part) == ORDER_EQUAL) {
    return value_number(number);
  }
  fail(context, CODE_OVERFLOW, "the parts would not add up, because one does not fit %s",
       context->decimal ? "34 digits" : "a double; use fewer places, or decimal numbers");
}

Value allocation(Context *context, Digits total, Value weights, int64_t places) {
  Digits *parts = read_weights(context, weights);
  if (places > -DECIMAL_LEAST_EXPONENT || places < -DECIMAL_MOST_MAGNITUDE) {
    fail(context, CODE_INVALID_ARGUMENTS, "places must be from %d to %d", -DECIMAL_MOST_MAGNITUDE,
         -DECIMAL_LEAST_EXPONENT);
  }
  total = digits_without_noise(context, within_range(context, total, "the total"), places);
  if (total.text.length > 0 && total.exponent < -places) {
    fail(context, CODE_INVALID_ARGUMENTS,
         "the total %s is finer than %lld places; round it first, or give more places",
         SHOWN(context, value_number(digits_to_number(context, total, true))), (long long)places);
  }
  shares_allocate(context, total, parts, weights.length, places);
  Value *values = NEW_ARRAY(context, Value, weights.length);
  for (size_t i = 0; i < weights.length; i++) values[i] = exact_value(context, parts[i]);
  return value_array(values, weights.length);
}

Value allocation_of_number(Context *context, Number total, Value weights, int64_t places) {
  if (!number_is_finite(total)) {
    fail(context, CODE_INVALID_ARGUMENTS, "the total must be a finite number");
  }
  spend_on_digits(context, total);
  DigitStore store;
  return allocation(context, digits_of(total, &store), weights, places);
}
