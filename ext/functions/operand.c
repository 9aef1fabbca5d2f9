#include "operand.h"

#include "result.h"

bool call_cell(Call *call, int index, Text *text) {
  Text content = call_source(call, index).content;
  if (!content.bytes) return false;
  spend_bytes(&call->context, content.length);
  *text = text_trim(content);
  return text->length > 0;
}

void fail_not_a_number(Call *call, int index) {
  fail(&call->context, CODE_NAN, "%s is not a number, at argument %d",
       QUOTED(call_source(call, index).content), index + 1);
}

static bool has_only_sign_and_digits(Text text) {
  size_t at = !is_digit(text.bytes[0]) && text.bytes[0] != '.';
  while (at < text.length && is_digit(text.bytes[at])) at++;
  return at == text.length;
}

bool operand_read_text(Call *call, int index, Operand *operand) {
  Text text;
  if (!call_cell(call, index, &text)) return false;
  if (!digits_parse(&call->context, text, &operand->digits)) fail_not_a_number(call, index);
  operand->is_text = true;
  operand->is_integer = has_only_sign_and_digits(text);
  operand->number = number_integer(0);
  return true;
}

bool operand_read_count(Call *call, int index, const char *name, int64_t *count) {
  Operand operand;
  if (!operand_read(call, index, &operand)) return false;
  if (operand.is_text ? operand.digits.exponent < 0 : !number_is_whole(operand.number)) {
    fail(&call->context, CODE_INVALID_ARGUMENTS,
         "%s must be a whole number, not %s, at argument %d", name,
         QUOTED(call_source(call, index).content), index + 1);
  }
  if (operand.is_text) operand.number = digits_to_number(&call->context, operand.digits, true);
  *count = number_to_index(operand.number);
  return true;
}

void result_number_as(Call *call, Number number, ResultKind kind) {
  if (kind == RESULT_NATURAL) {
    result_number(call, number);
  } else {
    SqlValue value = sql_number_as(&call->context, number, kind);
    result_value(call->sqlite, call->sql, &value);
  }
}
