// Reads Rant's call syntax, and notes what the getters read of the document.
#include "base/buffer.h"
#include "base/utf8.h"
#include "number/parse.h"
#include "rant/library.h"

// A longer path makes the reader build all that lies below this depth.
enum { DEEPEST_SHAPE = 32 };

typedef struct {
  Context *context;
  Text source; // followed by a zero byte
  size_t at, depth;
  size_t counted, characters; // how many characters lie before an offset
  bool *takes_piped;          // set by `[]`; NULL where nothing is piped
  Shape *shape;
  bool reads_data;
} Parser;

static const RantExpression *parse_expression(Parser *parser);

static char peek(const Parser *parser) { return parser->source.bytes[parser->at]; }

static Text rest(const Parser *parser) {
  return text_slice(parser->source, parser->at, parser->source.length);
}

static void skip_space(Parser *parser) {
  for (bool in_comment = false; parser->at < parser->source.length; parser->at++) {
    char c = peek(parser);
    if (c == '#' || c == '\n' || c == '\r') {
      in_comment = c == '#';
    } else if (!in_comment && c != ' ' && c != '\t') {
      return;
    }
  }
}

static bool take(Parser *parser, const char *token) {
  skip_space(parser);
  if (!text_starts_with(rest(parser), text_of(token))) return false;
  parser->at += strlen(token);
  return true;
}

// Starts an expression at the next token, which is also where an error would be.
static RantExpression *begin(Parser *parser, RantKind kind) {
  skip_space(parser);
  parser->characters += utf8_count(text_slice(parser->source, parser->counted, parser->at));
  parser->counted = parser->at;
  RantExpression *expression = NEW(parser->context, RantExpression);
  expression->kind = kind;
  expression->place.position = (uint32_t)parser->characters + 1;
  parser->context->place = &expression->place;
  spend(parser->context, 1);
  return expression;
}

// Rant would print whatever is not its syntax.
static _Noreturn COLD void fail_syntax(Parser *parser, const char *wanted) {
  begin(parser, RANT_CONSTANT);
  if (parser->at == parser->source.length) {
    fail(parser->context, CODE_INVALID_ARGUMENTS, "expected %s, but the expression ends", wanted);
  }
  bool is_syntax = peek(parser) != '\0' && strchr("]);:>", peek(parser));
  fail(parser->context, CODE_INVALID_ARGUMENTS, "expected %s, not %s%s", wanted,
       QUOTED(rest(parser)), is_syntax ? "" : " (" RANT_NO_TEXT ")");
}

static void add_part(Parser *parser, RantExpression *whole, const RantExpression *part) {
  PUSH(parser->context, whole->parts, whole->count, whole->capacity, part);
}

static Text take_name(Parser *parser, const char *wanted) {
  skip_space(parser);
  size_t start = parser->at;
  for (char c; c = peek(parser), is_letter(c) || is_digit(c) || c == '-' || c == '_' || c & 0x80;) {
    parser->at++;
  }
  if (parser->at == start) fail_syntax(parser, wanted);
  return text_slice(parser->source, start, parser->at);
}

static Value take_number(Parser *parser) {
  Context *context = parser->context;
  Text text = rest(parser);
  size_t sign = text.bytes[0] == '-';
  size_t whole = skip_digits(text, sign);
  if (whole == sign) fail_syntax(parser, "a value");
  size_t end = number_literal_end(text, whole);
  text.length = end;
  Number number = number_coerce(context, text);
  parser->at += end;
  if (end > whole) return value_number(number_to_fractional(context, number));
  if (number_is_zero(number)) return value_integer(0);
  if (number.kind != NUMBER_INTEGER) {
    fail(context, CODE_OVERFLOW, "%s does not fit a 64-bit integer", QUOTED(text));
  }
  return value_number(number);
}

// Two quotes in a row stand for one.
static Value take_string(Parser *parser) {
  Buffer buffer = {.context = parser->context};
  for (;;) {
    size_t end = text_find(parser->source, TEXT("\""), parser->at);
    if (end == TEXT_NOT_FOUND) {
      fail(parser->context, CODE_INVALID_ARGUMENTS, "a string has no closing quote");
    }
    buffer_add(&buffer, text_slice(parser->source, parser->at, end));
    parser->at = end + 1;
    if (peek(parser) != '"') return value_string(buffer_finish(&buffer));
    buffer_add_byte(&buffer, '"');
    parser->at++;
  }
}

static RantKey take_key(Parser *parser) {
  RantKey key = {.key = take_name(parser, "a key")};
  Number number;
  if (number_parse(parser->context, key.key, &number) && number.kind == NUMBER_INTEGER) {
    key.is_index = true;
    key.index = number.as.integer;
  }
  return key;
}

static void parse_getter(Parser *parser, RantExpression *getter) {
  Context *context = parser->context;
  Shape *shape = parser->shape;
  size_t start = parser->at;
  getter->kind = RANT_GETTER;
  parser->reads_data = true;
  do {
    RantKey key = take_key(parser);
    PUSH(context, getter->keys, getter->key_count, getter->key_capacity, key);
    getter->constant = value_string(text_slice(parser->source, start, parser->at));
    if (getter->key_count > DEEPEST_SHAPE) continue;
    shape = key.is_index ? shape_items(context, shape) : shape_field(context, shape, key.key);
  } while (take(parser, "/"));
  shape_keep_whole(shape);
  if (take(parser, "?")) add_part(parser, getter, parse_expression(parser));
  if (!take(parser, ">")) fail_syntax(parser, "\">\"");
}

static void parse_list(Parser *parser, RantExpression *list) {
  list->kind = RANT_LIST;
  while (!take(parser, ")")) {
    add_part(parser, list, parse_expression(parser));
    if (take(parser, ")")) return;
    if (!take(parser, ";")) fail_syntax(parser, "\";\" or \")\"");
  }
}

static void check_count(Context *context, const RantExpression *call) {
  const RantFunction *function = call->function;
  if (call->count >= function->least && call->count <= function->most) return;
  bool is_short = call->count < function->least;
  size_t bound = is_short ? function->least : function->most;
  const char *side = is_short ? "at least " : "at most ";
  context->place = &call->place;
  fail(context, CODE_INVALID_ARGUMENTS, "\"%s\" takes %s%zu argument%s, not %zu", function->name,
       function->least == function->most ? "" : side, bound, bound == 1 ? "" : "s", call->count);
}

// A piped value is the first argument, unless `[]` gives it another place.
static const RantExpression *parse_call(Parser *parser, bool is_piped) {
  RantExpression *call = begin(parser, RANT_CALL);
  bool *outer = parser->takes_piped;
  bool takes_piped = false;
  call->function = rant_find_function(parser->context, take_name(parser, "a function's name"));
  if (is_piped) {
    parser->takes_piped = &takes_piped;
    add_part(parser, call, begin(parser, RANT_PIPED));
  }
  for (const char *separator = ":"; take(parser, separator); separator = ";") {
    add_part(parser, call, parse_expression(parser));
  }
  parser->takes_piped = outer;
  if (takes_piped) {
    call->parts++;
    call->count--;
  }
  return call;
}

static void parse_pipe(Parser *parser, RantExpression *pipe) {
  pipe->kind = RANT_PIPE;
  do {
    add_part(parser, pipe, parse_call(parser, pipe->count > 0));
  } while (take(parser, "|>"));
  if (!take(parser, "]")) fail_syntax(parser, "\";\", \"|>\" or \"]\"");
  for (size_t i = 0; i < pipe->count; i++) check_count(parser->context, pipe->parts[i]);
}

static void parse_piped(Parser *parser, RantExpression *piped) {
  if (!parser->takes_piped) {
    fail(parser->context, CODE_INVALID_ARGUMENTS, "[] stands for a piped value, and none is piped");
  }
  *parser->takes_piped = true;
  piped->kind = RANT_PIPED;
}

static const RantExpression *parse_expression(Parser *parser) {
  RantExpression *expression = begin(parser, RANT_CONSTANT);
  check_stack(parser->context);
  if (parser->depth++ > MAX_NESTING) {
    fail_limit(parser->context, "the expression nests deeper than %d levels", MAX_NESTING);
  }
  if (take(parser, "[]")) {
    parse_piped(parser, expression);
  } else if (take(parser, "[")) {
    parse_pipe(parser, expression);
  } else if (take(parser, "(")) {
    parse_list(parser, expression);
  } else if (take(parser, "<")) {
    parse_getter(parser, expression);
  } else {
    expression->constant = take(parser, "\"") ? take_string(parser) : take_number(parser);
  }
  parser->depth--;
  return expression;
}

Program rant_parse(Context *context, Text source) {
  Parser parser = {.context = context, .source = source, .shape = shape_new(context)};
  RantExpression *sequence = begin(&parser, RANT_SEQUENCE);
  for (; parser.at < source.length; skip_space(&parser)) {
    add_part(&parser, sequence, parse_expression(&parser));
  }
  return (Program){sequence, parser.shape, parser.reads_data};
}
