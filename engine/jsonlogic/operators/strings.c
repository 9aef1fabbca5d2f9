// The operators on text. An operand that is not a string counts as its text, and null as none.
#include "base/casing.h"
#include "base/utf8.h"
#include "jsonlogic/coerce.h"
#include "jsonlogic/units.h"
#include "regex/regex.h"

static Text operand_text(const Operands *operands, size_t index) {
  return logic_text(operands->context, operands->values[index]);
}

static Value apply_cat(Operands *operands) {
  return logic_concatenate(operands->context, operands->values, operands->count);
}

static Number position_at(const Operands *operands, size_t index) {
  Value value = operand_at(operands, index);
  Number number = logic_number(operands->context, operands->node, value);
  if (number_is_nan(number) && !is_classic(operands->node)) {
    logic_fail_not_numeric(operands->context, operands->node, value);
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
  if (length > size - start) length = size - start;
  return value_string(units_slice(context, text, (size_t)start, (size_t)(start + length), dialect));
}

static Value has_end(const Operands *operands, bool (*has)(Text text, Text end)) {
  if (operands->values[1].type == VALUE_NULL) return value_boolean(false);
  Text end = operand_text(operands, 1);
  spend_bytes(operands->context, end.length);
  return value_boolean(has(operand_text(operands, 0), end));
}

static Value apply_starts_with(Operands *operands) { return has_end(operands, text_starts_with); }
static Value apply_ends_with(Operands *operands) { return has_end(operands, text_ends_with); }

// The query builders' tests are false of all but a string.
static Value of_string(Operands *operands, Apply *test) {
  return operands->values[0].type == VALUE_STRING ? test(operands) : value_boolean(false);
}

static Value apply_string_starts(Operands *operands) {
  return of_string(operands, apply_starts_with);
}
static Value apply_string_ends(Operands *operands) { return of_string(operands, apply_ends_with); }

// JavaScript's `length` in both dialects, and 0 for what has none.
static Value apply_strlen(Operands *operands) {
  Value value = operands->values[0];
  if (value.type != VALUE_STRING)
    return value_integer(value.type == VALUE_ARRAY ? value.length : 0);
  return value_integer((int64_t)units_count(operands->context, string_of(value), DIALECT_CLASSIC));
}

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

enum { PATTERN = 1, PATTERN_FLAGS = 2 };

// A test has no use for `g` and `d`. Patterns match code points in any case, so `u` is safe to pass
// over too, unless the pattern has one of the escapes that it turns on.
static int pattern_flags(Context *context, const Node *node, Text pattern, Value letters) {
  int flags = 0;
  Text text = logic_text(context, letters);
  spend(context, text.length + pattern.length);
  for (size_t i = 0; i < text.length; i++) {
    char letter = text.bytes[i];
    if (!is_among(letter, "imsugd")) {
      logic_fail_argument(context, node, "flags among i, m, s, u, g and d", letters);
    }
    flags |= letter == 'i' ? REGEX_IGNORE_CASE : letter == 'm' ? REGEX_MULTILINE : 0;
    flags |= letter == 's' ? REGEX_DOT_ALL : 0;
  }
  if (!memchr(text.bytes, 'u', text.length)) return flags;
  for (size_t i = 0; i + 2 < pattern.length; i++) {
    if (pattern.bytes[i] != '\\') continue;
    if (is_among(pattern.bytes[++i], "pPu") && pattern.bytes[i + 1] == '{') {
      logic_fail_argument(context, node, "a pattern without \\p{...} and \\u{...}",
                          value_string(pattern));
    }
  }
  return flags;
}

static const Regex *regex_of(Context *context, const Node *node, Value pattern, Value flags) {
  if (pattern.type != VALUE_STRING) logic_fail_argument(context, node, "a pattern", pattern);
  Text text = string_of(pattern);
  return regex_compile(context, text, pattern_flags(context, node, text, flags),
                       CODE_INVALID_ARGUMENTS);
}

static void prepare_pattern(Context *context, Node *node) {
  bool has_flags = node->count > PATTERN_FLAGS;
  if (!is_constant_at(node, PATTERN) || (has_flags && !is_constant_at(node, PATTERN_FLAGS))) return;
  Value pattern = node->arguments[PATTERN].constant;
  if (pattern.type == VALUE_NULL) return;
  node->prepared = regex_of(context, node, pattern,
                            has_flags ? node->arguments[PATTERN_FLAGS].constant : value_null());
}

static Value apply_regex_test(Operands *operands) {
  Context *context = operands->context;
  const Value *values = operands->values;
  const Regex *regex = operands->node->prepared;
  if (values[PATTERN].type == VALUE_NULL) return value_boolean(false);
  if (!regex) {
    Value flags = operands->count > PATTERN_FLAGS ? values[PATTERN_FLAGS] : value_null();
    regex = regex_of(context, operands->node, values[PATTERN], flags);
  }
  RegexMatch match;
  return value_boolean(
      values[0].type == VALUE_STRING &&
      regex_next(context, regex_search(context, regex, string_of(values[0])), 0, &match));
}

const Operator logic_string_operators[] = {
    {"cat", 0, MANY, SPREADS | ORIGINAL, .apply = apply_cat},
    {"substr", 2, 3, SPREADS | ORIGINAL, .apply = apply_substr},
    {"starts_with", 2, 2, SPREADS, .apply = apply_starts_with},
    {"ends_with", 2, 2, SPREADS, .apply = apply_ends_with},
    {"startsWith", 2, 2, SPREADS, .apply = apply_string_starts},
    {"endsWith", 2, 2, SPREADS, .apply = apply_string_ends},
    {"regexTest", 2, 3, SPREADS, .apply = apply_regex_test, .prepare = prepare_pattern},
    {"strlen", 1, 1, 0, .apply = apply_strlen, .uses = USES_LENGTH},
    {"toUpperCase", 1, 1, 0, .apply = apply_upper},
    {"toLowerCase", 1, 1, 0, .apply = apply_lower},
    {"upper", 1, 1, 0, .apply = apply_upper},
    {"lower", 1, 1, 0, .apply = apply_lower},
    {"trim", 1, 1, 0, .apply = apply_trim},
    {"split", 2, 2, SPREADS, .apply = apply_split},
    {0},
};
