// A format code, a value and a separator. The value is written by the code and read as an amount,
// and the code is also tried as weights among which to split it.
#include "base/buffer.h"
#include "format/excel.h"
#include "harness.h"
#include "language/allocation.h"
#include "number/amount.h"
#include "number/parse.h"

const size_t part_count = 3;

enum { CODE, VALUE, SEPARATOR };

static Separators separators_in(Context *context, const Input *input) {
  Separators separators = {0};
  if (input->parts[SEPARATOR].length > 0) {
    *(input->flags & FLAG_CLASSIC ? &separators.grouping : &separators.decimal) =
        input->parts[SEPARATOR];
  }
  separators_check(context, &separators);
  return separators;
}

static void try_code(Context *context, void *argument) {
  const Input *input = argument;
  Separators separators = separators_in(context, input);
  const ExcelCode *code = excel_code_compile(context, input->parts[CODE]);
  Number number = number_coerce(context, input->parts[VALUE]);
  Text written = format_excel(context, code, number, &separators);
  check_text(written);
  DigitStore store;
  require_same(written, format_excel_digits(context, code, digits_of(number, &store), &separators),
               "a number is written as its digits are");
}

// A leading tab changes nothing, but keeps the text from the shortcut.
static void try_amount(Context *context, void *argument) {
  const Input *input = argument;
  Separators separators = separators_in(context, input);
  Buffer indented = {.context = context};
  buffer_add_byte(&indented, '\t');
  buffer_add(&indented, input->parts[VALUE]);
  Number amount, again;
  looks_like_amount(context, input->parts[VALUE]);
  bool is_read = !amount_parse(context, input->parts[VALUE], &separators, &amount);
  if (input->parts[SEPARATOR].length > 0 && input->parts[SEPARATOR].bytes[0] == '\t') return;
  require(is_read == !amount_parse(context, buffer_finish(&indented), &separators, &again) &&
              (!is_read || number_compare(amount, again) == ORDER_EQUAL),
          "the shortcut reads an amount as the general path does");
}

static void try_allocation(Context *context, void *argument) {
  const Input *input = argument;
  Source source = source_of(context, input->parts[CODE], false);
  Value weights = document_read(context, source, &shape_whole, "the weights");
  Number total = number_coerce(context, input->parts[VALUE]);
  int64_t places = (int64_t)(input->flags >> FLAG_POLICY_SHIFT);
  Value parts = allocation_of_number(context, total, weights, places);
  DigitStore store;
  Digits sum = DIGITS_ZERO;
  for (size_t i = 0; i < parts.length; i++) {
    Digits part = digits_of(number_of(parts.as.items[i]), NEW(context, DigitStore));
    sum = digits_add(context, sum, part);
  }
  Digits whole = digits_without_noise(context, digits_of(total, &store), places);
  require(digits_compare(context, sum, whole) == ORDER_EQUAL, "the parts add up to the total");
}

// Only an amount may be text that is not UTF-8, since SQL hands it over unchecked.
void fuzz(Context *context, const Input *input) {
  if (!is_text(input->parts[CODE]) || !is_text(input->parts[SEPARATOR])) return;
  Input copy = *input;
  succeeds(context, try_amount, &copy);
  if (!is_text(input->parts[VALUE])) return;
  succeeds(context, try_code, &copy);
  succeeds(context, try_allocation, &copy);
}
