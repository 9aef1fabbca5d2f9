// Reading amounts, exact arithmetic and allocation.
#include "functions.h"

#include "language/allocation.h"
#include "number/amount.h"
#include "number/arithmetic.h"
#include "number_options.h"
#include "operand.h"
#include "result.h"
#include "json/writer.h"

enum { VALUE, LEFT = 0, RIGHT, TOTAL = 0, WEIGHTS, PLACES };

// Puts the call under its options. A result as text keeps the digits that a double would lose.
static void begin_reading(Call *call, const NumberOptions *options) {
  call->forgives = options->on_error == ON_ERROR_NULL;
  call->context.decimal = options->result == RESULT_TEXT;
}

static void run_to_number(Call *call) {
  Context *context = &call->context;
  const NumberOptions *options = number_options(call);
  Separators separators = options->separators;
  if (!separators.decimal.bytes) {
    separators.decimal = TEXT(".");
    if (separators.grouping.bytes) separators_check(context, &separators);
  }
  if (!separators.grouping.bytes) separators.grouping = TEXT("");
  begin_reading(call, options);
  Number number;
  Text text;
  if (!argument_number(call->sqlite, call->arguments[VALUE], &number)) {
    if (!call_cell(call, VALUE, &text)) return;
    if (!number_parse_localized(context, text, &separators, &number)) {
      fail_not_a_number(call, VALUE);
    }
  }
  result_number_as(call, integer_if_whole(number), options->result);
}

static void run_to_amount(Call *call) {
  const NumberOptions *options = number_options(call);
  begin_reading(call, options);
  Number amount;
  Text text;
  if (!argument_number(call->sqlite, call->arguments[VALUE], &amount)) {
    if (!call_cell(call, VALUE, &text)) return;
    const char *fault = amount_parse(&call->context, text, &options->separators, &amount);
    if (fault) fail(&call->context, CODE_NAN, "%s %s, at argument 1", QUOTED(text), fault);
  }
  if (options->result == RESULT_TEXT) {
    result_number_as(call, amount, RESULT_TEXT);
  } else {
    result_number(call, number_double(number_to_double(number_without_zero_sign(amount))));
  }
}

static Number decimal_of(Context *context, const Operand *operand) {
  if (operand->is_text) return digits_to_number(context, operand->digits, false);
  Number number = operand->number;
  return number.kind == NUMBER_DOUBLE ? number_from_double(context, number.as.real) : number;
}

typedef Number Operation(Context *context, Number left, Number right);

static ALWAYS_INLINE void compute(Call *call, Operation *operation, bool divides) {
  Context *context = &call->context;
  ResultKind kind = number_options(call)->result;
  Operand left, right;
  if (!operand_read(call, LEFT, &left) || !operand_read(call, RIGHT, &right)) return;
  context->decimal = true;
  Number second = decimal_of(context, &right);
  if (divides && number_is_zero(second)) return;
  Number result = number_without_zero_sign(operation(context, decimal_of(context, &left), second));
  if (number_is_nan(result)) {
    fail(context, CODE_NAN, "the result is not a number, because an operand is infinite");
  }
  bool may_be_integer = left.is_integer && right.is_integer && !divides;
  result_number_as(
      call, may_be_integer ? integer_if_whole(result) : number_to_fractional(context, result),
      kind);
}

static void run_add(Call *call) { compute(call, number_add, false); }
static void run_subtract(Call *call) { compute(call, number_subtract, false); }
static void run_multiply(Call *call) { compute(call, number_multiply, false); }
static void run_divide(Call *call) { compute(call, number_divide, true); }

static void run_allocate(Call *call) {
  Context *context = &call->context;
  Operand total;
  int64_t places = 0;
  if (call->count > PLACES && !operand_read_count(call, PLACES, "places", &places)) return;
  Source source = call_source(call, WEIGHTS);
  if (!operand_read(call, TOTAL, &total) || !source.content.bytes) return;
  context->decimal = true;
  Value weights = document_read(context, source, &shape_whole, "the weights");
  Value parts = total.is_text ? allocation(context, total.digits, weights, places)
                              : allocation_of_number(context, total.number, weights, places);
  SqlValue json = {
      .type = SQLITE_TEXT, .is_json = true, .text = json_write(context, parts, (WriteStyle){0})};
  result_value(call->sqlite, call->sql, &json);
}

static const Function functions[] = {
    {"to_number", 1, 2, run_to_number, reading_options, 0},
    {"to_amount", 1, 2, run_to_amount, reading_options, 0},
    {"exact_add", 2, 3, run_add, result_options, 0},
    {"exact_sub", 2, 3, run_subtract, result_options, 0},
    {"exact_mul", 2, 3, run_multiply, result_options, 0},
    {"exact_div", 2, 3, run_divide, result_options, 0},
    {"allocate", 2, 3, run_allocate, NULL, FUNCTION_JSON},
    {0},
};

const Family money_family = {functions, {.call = call_function}};
