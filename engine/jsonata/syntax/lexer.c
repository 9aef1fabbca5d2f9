#include "jsonata/syntax/lexer.h"

#include "base/buffer.h"
#include "base/utf8.h"
#include "number/parse.h"
#include "regex/regex.h"

static bool is_blank(char byte) { return is_among(byte, " \t\n\r\v"); }
static bool is_symbol(char byte) { return is_among(byte, ".[]{}(),@#;:?+-*/%|=<>^&!~"); }

bool is_variable_name(Text name) {
  for (size_t i = 0; i < name.length; i++) {
    if (is_blank(name.bytes[i]) || is_symbol(name.bytes[i])) return false;
  }
  return name.length > 0 && !text_is(name, "$");
}

static bool at_end(const Scanner *scanner) { return scanner->offset >= scanner->source.length; }
static const char *cursor(const Scanner *scanner) {
  return scanner->source.bytes + scanner->offset;
}

static Text rest(const Scanner *scanner) {
  return text_slice(scanner->source, scanner->offset, scanner->source.length);
}

static bool take(Scanner *scanner, Text wanted) {
  if (!text_starts_with(rest(scanner), wanted)) return false;
  scanner->offset += wanted.length;
  return true;
}

static void mark_place(Scanner *scanner) {
  Place *place = &scanner->token.place;
  if (place->position == 0) place->position = 1;
  place->position +=
      (uint32_t)utf8_count(text_slice(scanner->source, scanner->counted, scanner->offset));
  scanner->counted = scanner->offset;
  scanner->context->place = place;
}

// The text up to `closer`, which is passed too.
static Text take_until(Scanner *scanner, Text closer, const char *code, const char *what) {
  size_t start = scanner->offset;
  size_t end = text_find(scanner->source, closer, start);
  if (end == TEXT_NOT_FOUND) {
    fail(scanner->context, code, "the %s %s is never closed", what, QUOTED(rest(scanner)));
  }
  scanner->offset = end + closer.length;
  return text_slice(scanner->source, start, end);
}

static void skip_to_token(Scanner *scanner) {
  for (;;) {
    while (is_blank(*cursor(scanner))) scanner->offset++;
    mark_place(scanner);
    if (!take(scanner, TEXT("/*"))) return;
    take_until(scanner, TEXT("*/"), "S0106", "comment");
  }
}

static uint32_t read_code_unit(Scanner *scanner) {
  uint32_t code = 0;
  Text digits = rest(scanner);
  // Where the text ends among the digits, the greater fault is that the string is never closed.
  for (size_t i = 0; i < 4 && (i == 0 || !at_end(scanner)); i++, scanner->offset++) {
    unsigned digit = digit_value(*cursor(scanner));
    if (digit >= 16) {
      fail(scanner->context, "S0104", "\\u needs four hexadecimal digits, and is followed by %s",
           QUOTED(digits));
    }
    code = code << 4 | digit;
  }
  return code;
}

static uint32_t read_unicode_escape(Scanner *scanner) {
  uint32_t code = read_code_unit(scanner);
  size_t after = scanner->offset;
  if (!unicode_is_high_surrogate(code) || !take(scanner, TEXT("\\u"))) return code;
  uint32_t low = read_code_unit(scanner);
  if (unicode_is_low_surrogate(low)) return unicode_join_surrogates(code, low);
  scanner->offset = after;
  return code;
}

// Reads one byte or one escape. `plain` has the characters that a backslash leaves as they are.
static void read_character(Scanner *scanner, Buffer *buffer, const char *plain) {
  static const char letters[] = "bfnrt";
  char byte = scanner->source.bytes[scanner->offset++];
  char escaped = *cursor(scanner);
  if (byte != '\\') {
    buffer_add_byte(buffer, byte);
  } else if (take(scanner, TEXT("u"))) {
    buffer_add_code_point(buffer, read_unicode_escape(scanner));
  } else if (is_among(escaped, letters) || is_among(escaped, plain)) {
    const char *letter = strchr(letters, escaped);
    buffer_add_byte(buffer, (char)(letter ? "\b\f\n\r\t"[letter - letters] : escaped));
    scanner->offset++;
  } else {
    Text after = rest(scanner);
    fail(scanner->context, "S0103", "a backslash cannot escape %s",
         QUOTED(text_slice(after, 0, utf8_offset(after, 1))));
  }
}

static Value read_string(Scanner *scanner) {
  Text from_quote = rest(scanner);
  Buffer buffer = {.context = scanner->context};
  scanner->offset++;
  while (!take(scanner, text_slice(from_quote, 0, 1))) {
    if (at_end(scanner)) {
      fail(scanner->context, "S0101", "the string %s is never closed",
           QUOTED(text_slice(from_quote, 1, from_quote.length)));
    }
    read_character(scanner, &buffer, "\"\\/");
  }
  return value_string(buffer_finish(&buffer));
}

static Value read_number(Scanner *scanner) {
  Text text = rest(scanner);
  text.length = number_literal_end(text, text.bytes[0] == '0' ? 1 : skip_digits(text, 0));
  Number number;
  if (!number_parse(scanner->context, text, &number) || !number_is_finite(number)) {
    fail(scanner->context, "S0102", "the number %s is too large", QUOTED(text));
  }
  scanner->offset += text.length;
  return value_number(number);
}

const char *scanner_hint(const Scanner *scanner) {
  static const char *const hints[][2] = {
      {"==", " (equality is \"=\")"},     {"!==", " (inequality is \"!=\")"},
      {"<>", " (inequality is \"!=\")"},  {"=>", " (did you mean \">=\"?)"},
      {"&&", " (did you mean \"and\"?)"}, {"AND", " (did you mean \"and\"?)"},
      {"OR", " (did you mean \"or\"?)"},  {"IN", " (did you mean \"in\"?)"},
  };
  Text token = scanner->token.text;
  if (text_is(token, "|") && scanner->source.bytes[scanner->offset] == '|') {
    return " (did you mean \"or\", or \"&\" to join strings?)";
  }
  const char *hint = "";
  for (size_t i = 0; i < COUNT_OF(hints); i++) {
    Text foreign = text_of(hints[i][0]);
    if (is_letter(foreign.bytes[0])
            ? text_equal(token, foreign)
            : text_ends_with(text_slice(scanner->source, 0, scanner->offset), foreign))
      hint = hints[i][1];
  }
  return hint;
}

static void read_symbol(Scanner *scanner) {
  static const char pairs[][3] = {"..", ":=", "!=", ">=", "<=", "**", "~>", "?:", "??"};
  for (size_t i = 0; i < COUNT_OF(pairs); i++) {
    if (take(scanner, (Text){pairs[i], 2})) return;
  }
  if (is_among(*cursor(scanner), "!~")) {
    fail(scanner->context, "S0204", "%s is not an operator (did you mean %s?)",
         QUOTED(((Text){cursor(scanner), 1})),
         *cursor(scanner) == '!' ? "\"!=\", or $not" : "\"~>\"");
  }
  scanner->offset++;
}

static void read_word(Scanner *scanner, Lexeme *token) {
  bool is_variable = take(scanner, TEXT("$"));
  const char *start = cursor(scanner);
  while (!at_end(scanner) && !is_blank(*cursor(scanner)) && !is_symbol(*cursor(scanner))) {
    scanner->offset++;
  }
  Text word = token->text = text_between(start, cursor(scanner));
  if (is_variable) {
    token->kind = LEXEME_VARIABLE;
  } else if (text_is(word, "and") || text_is(word, "or") || text_is(word, "in")) {
    token->kind = LEXEME_SYMBOL;
  } else if (text_is(word, "true") || text_is(word, "false") || text_is(word, "null")) {
    token->kind = LEXEME_LITERAL;
    token->value = *start == 'n' ? value_null() : value_boolean(*start == 't');
  } else {
    token->kind = LEXEME_NAME;
  }
}

void scanner_advance(Scanner *scanner) {
  Lexeme *token = &scanner->token;
  skip_to_token(scanner);
  spend(scanner->context, 4);
  const char *start = cursor(scanner);
  if (at_end(scanner)) {
    token->kind = LEXEME_END;
  } else if (take(scanner, TEXT("«"))) {
    token->kind = LEXEME_SYMBOL;
  } else if (is_symbol(*start)) {
    token->kind = LEXEME_SYMBOL;
    read_symbol(scanner);
  } else if (is_among(*start, "\"'") || is_digit(*start)) {
    token->kind = LEXEME_LITERAL;
    token->value = is_digit(*start) ? read_number(scanner) : read_string(scanner);
  } else if (take(scanner, TEXT("`"))) {
    token->kind = LEXEME_NAME;
    token->text = take_until(scanner, TEXT("`"), "S0105", "quoted name");
    return;
  } else {
    read_word(scanner, token);
    return;
  }
  token->text = text_between(start, cursor(scanner));
}

// A slash inside brackets of any kind does not end the pattern.
Text scanner_regex(Scanner *scanner, int *flags) {
  Text text = rest(scanner);
  int64_t depth = 0;
  size_t at = 0;
  for (; at < text.length && (text.bytes[at] != '/' || depth != 0); at++) {
    depth += is_among(text.bytes[at], "([{") - is_among(text.bytes[at], ")]}");
    if (text.bytes[at] == '\\') at++;
  }
  if (at >= text.length) {
    fail(scanner->context, "S0302",
         "the regular expression %s has no closing slash outside its brackets", QUOTED(text));
  }
  if (at == 0) fail(scanner->context, "S0301", "a regular expression has nothing in it");
  scanner->offset += at + 1;
  for (*flags = 0; is_among(*cursor(scanner), "im"); scanner->offset++) {
    *flags |= *cursor(scanner) == 'i' ? REGEX_IGNORE_CASE : REGEX_MULTILINE;
  }
  return text_slice(text, 0, at);
}

const char *scanner_open_template(Scanner *scanner) {
  if (scanner->token.kind != LEXEME_SYMBOL) return NULL;
  if (text_is(scanner->token.text, "«")) return "»";
  return text_is(scanner->token.text, "<") && take(scanner, TEXT("<")) ? ">>" : NULL;
}

Text scanner_template_text(Scanner *scanner, const char *closer, bool *ended) {
  Text text = rest(scanner);
  Buffer buffer = {.context = scanner->context};
  for (;;) {
    *ended = take(scanner, text_of(closer));
    if (*ended || take(scanner, TEXT("{"))) return buffer_finish(&buffer);
    if (at_end(scanner)) {
      fail(scanner->context, "S0107", "the template text %s is never closed by %s", QUOTED(text),
           closer);
    }
    if (*cursor(scanner) == '}') {
      mark_place(scanner);
      fail(scanner->context, "S0108", "a } in a template closes no {; write \\} for the character");
    }
    if (take(scanner, TEXT("\\«")) || take(scanner, TEXT("\\»"))) {
      buffer_add(&buffer, text_between(cursor(scanner) - TEXT("«").length, cursor(scanner)));
    } else {
      read_character(scanner, &buffer, "\"\\/{}<>");
    }
  }
}
