#include "json/lexer.h"

#include "base/utf8.h"
#include "json/token.h"

static Text rest_of(const Lexer *lexer, size_t at) {
  return text_slice(lexer->text, at, lexer->text.length);
}

// Points the next error at `at`.
static void place_at(const Lexer *lexer, size_t at) {
  Place *place = NEW(lexer->context, Place);
  place->position = (uint32_t)utf8_count(text_slice(lexer->text, 0, at)) + 1;
  lexer->context->place = place;
}

static _Noreturn COLD void fail_at(const Lexer *lexer, size_t at, const char *problem) {
  Text rest = rest_of(lexer, at);
  place_at(lexer, at);
  fail(lexer->context, CODE_MALFORMED_JSON, "%s has %s: %s", lexer->name, problem,
       QUOTED(text_slice(rest, 0, utf8_offset(rest, 24))));
}

static _Noreturn COLD void fail_encoding(const Lexer *lexer, size_t at) {
  place_at(lexer, at);
  fail(lexer->context, CODE_MALFORMED_JSON,
       "%s is not UTF-8: convert it from its encoding, perhaps Latin-1; it has the byte 0x%02X",
       lexer->name, (unsigned char)lexer->text.bytes[at]);
}

void lex_require_utf8(const Lexer *lexer, Text part) {
  size_t valid = utf8_valid_length(part);
  if (valid < part.length) fail_encoding(lexer, (size_t)(part.bytes - lexer->text.bytes) + valid);
}

static bool is_curly_quote(Text text, size_t at) {
  uint32_t code = utf8_next(text, &at);
  return code >= 0x2018 && code <= 0x201F;
}

// In a string that runs on to `end`, the curly quote that was meant to close it.
static size_t find_curly_close(const Lexer *lexer, size_t end) {
  const char *bytes = lexer->text.bytes;
  for (size_t at = end; at > 0 && bytes[--at] != '"';) {
    if (is_curly_quote(lexer->text, at) && strchr(":,}]\r\n", bytes[at + 3])) return at;
  }
  return TEXT_NOT_FOUND;
}

static void fail_if_curly(const Lexer *lexer, size_t quote) {
  if (quote != TEXT_NOT_FOUND)
    fail_at(lexer, quote, "a curly quote where JSON needs a straight one");
}

// A curly quote passes for part of a name or a string, so the text may break only some way after
// it.
static size_t find_curly_quote(const Lexer *lexer, size_t at) {
  if (is_curly_quote(lexer->text, at)) return at;
  if (at > 0 && lexer->text.bytes[at - 1] == '"') return find_curly_close(lexer, at - 1);
  for (size_t back = at;
       back > 0 && at - back < 80 && !strchr("\"',{[", lexer->text.bytes[back - 1]);) {
    if (is_curly_quote(lexer->text, --back)) return back;
  }
  return TEXT_NOT_FOUND;
}

void lex_fail(const Lexer *lexer, size_t at, const char *expected) {
  Context *context = lexer->context;
  Text rest = rest_of(lexer, at);
  if (text_trim(lexer->text).length == 0)
    fail(context, CODE_MALFORMED_JSON, "%s is empty", lexer->name);
  if (rest.length == 0) {
    place_at(lexer, at);
    fail(context, CODE_MALFORMED_JSON, "%s ends where %s should be", lexer->name, expected);
  }
  fail_if_curly(lexer, find_curly_quote(lexer, at));
  if (utf8_valid_length(text_slice(rest, 0, utf8_offset(rest, 1))) == 0) fail_encoding(lexer, at);
  place_at(lexer, at);
  fail(context, CODE_MALFORMED_JSON, "%s needs %s but has %s", lexer->name, expected,
       QUOTED(text_slice(rest, 0, utf8_offset(rest, 24))));
}

static size_t pass_line(Text text, size_t at) {
  while (at < text.length) {
    uint32_t code = utf8_next(text, &at);
    if (code == '\n' || code == '\r' || code == 0x2028 || code == 0x2029) break;
  }
  return at;
}

size_t lex_space(const Lexer *lexer, size_t at) {
  Text text = lexer->text;
  while (at < text.length) {
    size_t next = at;
    if (text.bytes[at] == '/' && text.bytes[at + 1] == '/') {
      next = pass_line(text, at);
    } else if (text.bytes[at] == '/' && text.bytes[at + 1] == '*') {
      next = text_find(text, TEXT("*/"), at + 2);
      if (next == TEXT_NOT_FOUND) fail_at(lexer, at, "a comment that never ends");
      next += 2;
    } else if (!unicode_is_space(utf8_next(text, &next))) {
      break;
    }
    at = next;
  }
  return at;
}

static Text decode(const Lexer *lexer, Text content) {
  if (!memchr(content.bytes, '\\', content.length)) return content;
  lex_require_utf8(lexer, content);
  token_unescape(lexer->context, content, &content);
  return content;
}

// Checks a string's escapes and gives what stands between its quotes.
static size_t pass_string(const Lexer *lexer, size_t start, Text *content) {
  const char *bytes = lexer->text.bytes;
  size_t at = start + 1;
  while (bytes[at] != bytes[start]) {
    if (at == lexer->text.length) {
      fail_if_curly(lexer, find_curly_close(lexer, at));
      fail_at(lexer, start, "a string that never ends");
    }
    if (bytes[at] == '\0') fail_at(lexer, at, "a zero byte in a string");
    size_t length = bytes[at] == '\\' ? escape_length(rest_of(lexer, at)) : 1;
    if (length == 0) fail_at(lexer, at, "a backslash that starts no known escape");
    at += length;
  }
  *content = text_slice(lexer->text, start + 1, at);
  return at + 1;
}

static bool is_quote(char c) { return c == '"' || c == '\''; }

static size_t pass_name(const Lexer *lexer, size_t at) {
  for (size_t next = at; at < lexer->text.length; at = next) {
    uint32_t code = utf8_next(lexer->text, &next);
    if (code == '\\' && escape_length(rest_of(lexer, at)) == 6) {
      next = at + 6;
    } else if (code < 0x80 ? digit_value((int)code) == 36 && code != '_' && code != '$'
                           : unicode_is_space(code)) {
      break;
    }
  }
  return at;
}

size_t lex_key(const Lexer *lexer, size_t at, Text *key) {
  size_t end;
  if (is_quote(lexer->text.bytes[at])) {
    end = pass_string(lexer, at, key);
  } else {
    end = pass_name(lexer, at);
    // JSON5 would take “key” for a name, quotes and all, and the rule would silently miss it.
    if (end == at || is_digit(lexer->text.bytes[at]) || is_curly_quote(lexer->text, at)) {
      lex_fail(lexer, at, "a key");
    }
    *key = text_slice(lexer->text, at, end);
  }
  *key = decode(lexer, *key);
  return end;
}

size_t lex_scalar(const Lexer *lexer, size_t at, Value *value) {
  const char *bytes = lexer->text.bytes;
  Text token;
  if (is_quote(bytes[at])) {
    size_t end = pass_string(lexer, at, &token);
    if (value) {
      lex_require_utf8(lexer, token);
      *value = value_string(decode(lexer, token));
    }
    return end;
  }
  size_t end = at;
  while (digit_value(bytes[end]) < 36 || bytes[end] == '.' || bytes[end] == '+' ||
         bytes[end] == '-')
    end++;
  token = text_slice(lexer->text, at, end);
  Value read = value_null();
  if (text_is(token, "true") || text_is(token, "false")) {
    read = value_boolean(token.bytes[0] == 't');
  } else if (!text_is(token, "null") && !token_number(lexer->context, token, &read)) {
    lex_fail(lexer, at, "a value");
  }
  if (value) *value = read;
  return end;
}

void lex_end(const Lexer *lexer, size_t at) {
  size_t end = lex_space(lexer, at);
  // A C program may store a string with its terminator.
  size_t past_zeros = end;
  while (past_zeros < lexer->text.length && lexer->text.bytes[past_zeros] == '\0') past_zeros++;
  if (past_zeros == lexer->text.length) return;
  char next = lexer->text.bytes[end];
  const char *gap = lexer->text.bytes + at;
  if (memchr(gap, '\n', end - at) || memchr(gap, '\r', end - at)) {
    fail_at(lexer, end,
            "more after its first value (jsonl_each gives a row for each line of JSON Lines)");
  }
  if (next == '{' || next == '[') fail_at(lexer, end, "more after its first value");
  lex_fail(lexer, end, "to end here");
}
