#include "jsonata/run/strings.h"

#include "number/precision.h"
#include "number/print.h"
#include "json/writer.h"

Number jsonata_written_number(Context *context, Number number) {
  if (!is_numeric(context, value_number(number))) return number;
  if (number.kind != NUMBER_DOUBLE || number_is_whole(number)) return number;
  return number_double(double_to_15_digits(context, number.as.real));
}

size_t find_paid(Context *context, Text text, Text needle, size_t from) {
  size_t found = text_find(text, needle, from);
  spend(context, 1 + ((found == TEXT_NOT_FOUND ? text.length : found + needle.length) - from) / 4);
  return found;
}

Value jsonata_string(Context *context, Value value, bool indents) {
  if (value.type == VALUE_STRING) return value;
  if (value.type == VALUE_UNDEFINED || value.type == VALUE_FUNCTION) return value_string(TEXT(""));
  if (value.type != VALUE_NUMBER) {
    WriteStyle style = {
        .indents = indents, .javascript_order = true, .adjust = jsonata_written_number};
    return value_string(json_write(context, unwrap_input(value), style));
  }
  if (!number_is_finite(number_of(value))) {
    fail(context, "D3001", "%s cannot be written as a string", SHOWN(context, value));
  }
  spend(context, 8);
  return value_string(number_to_text(context, jsonata_written_number(context, number_of(value))));
}
