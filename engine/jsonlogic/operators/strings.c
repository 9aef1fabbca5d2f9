// The operators on text. An operand that is not a string counts as its text, and null as none.
#include "base/casing.h"
#include "base/utf8.h"
#include "jsonlogic/coerce.h"
#include "jsonlogic/units.h"

static Text operand_text(const Operands *operands, size_t index) {
  return logic_text(operands->context, operands->values[index]);
}

static Value apply_cat(Operands *operands) {
  return logic_concatenate(operands->context, operands->values, operands->count);
}

static Number position_at(Operands *operands, size_t index) {
  Number number = operand_number(operands, index);
  if (operands->not_numeric && !is_classic(operands->node)) {
    logic_fail_not_numeric(operands->context, operands->node, *operands->not_numeric);
  }
  return number;
}

// A negative start counts from the end, and a negative length leaves that many off the end.
static Value apply_substr(Operands *operands) {
  Context *context = operands->context;
  Dialect dialect = operands->node->options->dialect;
  Text text = dialect == DIALECT_CLASSIC ? logic_string(context, operand_at(operands, 0))
                                         : operand_text(operands, 0);
  int64_t size = (int64_t)units_count(context, text, dialect);
  int64_t start = number_to_index(position_at(operands, 1));
  if (start < 0) start = start < -size ? 0 : start + size;
  if (start > size) start = size;
  int64_t length = size - start;
  if (operands->count > 2) {
    Number wanted = position_at(operands, 2);
    if (number_is_negative(wanted)) {
      // JavaScript's + joins text, and the sum of a number and "-1" is then no number.
      bool joins = dialect == DIALECT_CLASSIC && operands->values[2].type != VALUE_NUMBER;
      wanted = number_double(joins ? 0 : (double)length + number_to_double(wanted));
    }
    length = number_to_index(wanted);
  }
  if (length < 0) length = 0;
  return value_string(units_slice(context, text, (size_t)start, (size_t)(start + length), dialect));
}

static Value has_end(const Operands *operands, bool (*has)(Text text, Text end)) {
  Text end = operand_text(operands, 1);
  spend_bytes(operands->context, end.length);
  return value_boolean(has(operand_text(operands, 0), end));
}

static Value apply_starts_with(Operands *operands) { return has_end(operands, text_starts_with); }
static Value apply_ends_with(Operands *operands) { return has_end(operands, text_ends_with); }

static Value apply_upper(Operands *operands) {
  return value_string(text_to_upper(operands->context, operand_text(operands, 0)));
}

static Value apply_lower(Operands *operands) {
  return value_string(text_to_lower(operands->context, operand_text(operands, 0)));
}

static Value apply_trim(Operands *operands) {
  Text text = operand_text(operands, 0);
  Text trimmed = text_trim(text);
  spend(operands->context, (text.length - trimmed.length) / 2);
  return value_string(trimmed);
}

// An empty separator gives the characters.
static Value apply_split(Operands *operands) {
  Context *context = operands->context;
  Text text = operand_text(operands, 0);
  Text separator = operand_text(operands, 1);
  List parts = {0};
  spend(context, text.length / 4);
  for (size_t start = 0; start < text.length + (separator.length > 0);) {
    size_t end = start;
    if (separator.length == 0) {
      utf8_next(text, &end);
    } else {
      end = text_find(text, separator, start);
      if (end == TEXT_NOT_FOUND) end = text.length;
    }
    spend(context, 1);
    list_add(context, &parts, value_string(text_slice(text, start, end)));
    start = end + separator.length;
  }
  return list_finish(context, &parts);
}

const Operator logic_string_operators[] = {
    {"cat", 0, MANY, SPREADS | ORIGINAL, .apply = apply_cat},
    {"substr", 2, 3, SPREADS | ORIGINAL, .apply = apply_substr},
    {"starts_with", 2, 2, SPREADS, .apply = apply_starts_with},
    {"ends_with", 2, 2, SPREADS, .apply = apply_ends_with},
    {"upper", 1, 1, 0, .apply = apply_upper},
    {"lower", 1, 1, 0, .apply = apply_lower},
    {"trim", 1, 1, 0, .apply = apply_trim},
    {"split", 2, 2, SPREADS, .apply = apply_split},
    {0},
};
