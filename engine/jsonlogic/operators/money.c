// Reading, splitting and writing amounts.
#include "format/excel.h"
#include "jsonlogic/operators/math.h"
#include "language/allocation.h"
#include "language/formats.h"
#include "number/amount.h"
#include "json/object.h"

enum { VALUE, PICTURE, FORMAT_OPTIONS, AMOUNT_OPTIONS = 1, WEIGHTS = 1, PLACES = 2 };

// An object, or UNDEFINED for none.
static Value checked_options(Context *context, const Node *node, Value options) {
  if (options.type == VALUE_UNDEFINED || options.type == VALUE_NULL) return value_undefined();
  if (options.type != VALUE_OBJECT) {
    logic_fail_argument(context, node, "an object of options", options);
  }
  return options;
}

static Separators separators_at(const Operands *operands, size_t index) {
  Context *context = operands->context;
  return separators_of(context,
                       checked_options(context, operands->node, operand_at(operands, index)));
}

// Unlike arithmetic it keeps null and blank text apart from zero, as the SQL function does.
static Value apply_to_amount(Operands *operands) {
  Context *context = operands->context;
  Value value = operands->values[VALUE];
  Separators separators = separators_at(operands, AMOUNT_OPTIONS);
  if (value.type == VALUE_NULL || value.type == VALUE_NUMBER) return value;
  if (value.type == VALUE_STRING) {
    spend(context, value.length / 2);
    if (text_trim(string_of(value)).length == 0) return value_null();
    Number amount;
    const char *fault = amount_parse(context, string_of(value), &separators, &amount);
    if (!fault) return value_number(amount);
    NanPolicy policy = operands->node->options->nan;
    if (policy == NAN_ERROR || policy == NAN_BY_DIALECT) {
      fail(context, CODE_NAN, "%s %s", QUOTED(string_of(value)), fault);
    }
  }
  operands->not_numeric = &operands->values[VALUE];
  return logic_not_a_number(operands);
}

static Value apply_allocate(Operands *operands) {
  Number total = operand_number(operands, VALUE);
  int64_t places = operand_places(operands, PLACES);
  if (operands->not_numeric) return logic_not_a_number(operands);
  return allocation_of_number(operands->context, total, operands->values[WEIGHTS], places);
}

static const NumberPicture *picture_of(Context *context, const Node *node, Value picture,
                                       Value options) {
  if (picture.type != VALUE_STRING) logic_fail_argument(context, node, "a picture", picture);
  options = checked_options(context, node, options);
  for (size_t i = 0; options.type == VALUE_OBJECT && i < options.as.object->count; i++) {
    Text key = options.as.object->members[i].key;
    if (!is_format_option(key)) {
      fail(context, CODE_INVALID_OPTION, "%s is not an option of format_number", QUOTED(key));
    }
  }
  DecimalFormat format = decimal_format_of(context, options);
  return number_picture_compile(context, string_of(picture), &format);
}

static void prepare_picture(Context *context, Node *node) {
  bool has_options = node->count > FORMAT_OPTIONS;
  if (!is_constant_at(node, PICTURE) || (has_options && !is_constant_at(node, FORMAT_OPTIONS))) {
    return;
  }
  Value options = has_options ? node->arguments[FORMAT_OPTIONS].constant : value_undefined();
  node->prepared = picture_of(context, node, node->arguments[PICTURE].constant, options);
}

static Value apply_format_number(Operands *operands) {
  Context *context = operands->context;
  const Node *node = operands->node;
  const NumberPicture *picture = node->prepared;
  if (!picture) {
    picture =
        picture_of(context, node, operands->values[PICTURE], operand_at(operands, FORMAT_OPTIONS));
  }
  Number number = number_without_zero_sign(operand_number(operands, VALUE));
  if (operands->not_numeric) return logic_not_a_number(operands);
  return value_string(
      format_number(context, picture, number, rounding_by(node->options->rounding)));
}

static const ExcelCode *code_of(Context *context, const Node *node, Value code) {
  if (code.type != VALUE_STRING) logic_fail_argument(context, node, "a format code", code);
  return excel_code_compile(context, string_of(code));
}

static void prepare_code(Context *context, Node *node) {
  if (!is_constant_at(node, PICTURE)) return;
  node->prepared = code_of(context, node, node->arguments[PICTURE].constant);
}

static Value apply_format_excel(Operands *operands) {
  Context *context = operands->context;
  const Node *node = operands->node;
  const ExcelCode *code =
      node->prepared ? node->prepared : code_of(context, node, operands->values[PICTURE]);
  Separators separators = separators_at(operands, FORMAT_OPTIONS);
  Number number = operand_number(operands, VALUE);
  if (operands->not_numeric) return logic_not_a_number(operands);
  return value_string(format_excel(context, code, number, &separators));
}

const Operator logic_money_operators[] = {
    {"to_amount", 1, 2, SPREADS | ENDS_WITH_OPTIONS, .apply = apply_to_amount},
    {"allocate", 2, 3, SPREADS, .apply = apply_allocate},
    {"format_number", 2, 3, SPREADS | ENDS_WITH_OPTIONS, .apply = apply_format_number,
     .prepare = prepare_picture},
    {"format_excel", 2, 3, SPREADS | ENDS_WITH_OPTIONS, .apply = apply_format_excel,
     .prepare = prepare_code},
    {0},
};
