// Cuts a format code into sections of pieces.
#include "format/excel_layout.h"

#include "base/utf8.h"
#include "format/words.h"

typedef struct {
  Context *context;
  ExcelCode *code;
  Text rest;
} Lexer;

static const char *const colours[] = {"black",   "blue", "cyan",  "green",
                                      "magenta", "red",  "white", "yellow"};

void excel_refuse(Context *context, const ExcelCode *code, const char *fault) {
  fail(context, CODE_INVALID_ARGUMENTS, "the format code %s has %s", QUOTED(code->text), fault);
}

static _Noreturn COLD void refuse_date(const Lexer *lexer, Text part) {
  fail(lexer->context, CODE_INVALID_ARGUMENTS,
       "the format code %s is a date or time code, because of %s; only numbers are written, and "
       "letters meant as text need double quotes",
       QUOTED(lexer->code->text), QUOTED(part));
}

static Text take(Lexer *lexer, size_t length) {
  Text taken = text_slice(lexer->rest, 0, length);
  lexer->rest = text_slice(lexer->rest, length, lexer->rest.length);
  return taken;
}

static Text take_character(Lexer *lexer) {
  if (lexer->rest.length == 0) {
    excel_refuse(lexer->context, lexer->code, "no character after its last \\, _ or *");
  }
  size_t end = 0;
  utf8_next(lexer->rest, &end);
  return take(lexer, end);
}

// What stands before `closer`, which is taken too.
static Text take_enclosed(Lexer *lexer, char closer, const char *fault) {
  const char *end = memchr(lexer->rest.bytes, closer, lexer->rest.length);
  if (!end) excel_refuse(lexer->context, lexer->code, fault);
  Text inside = take(lexer, (size_t)(end - lexer->rest.bytes));
  take(lexer, 1);
  return inside;
}

static void read_condition(Lexer *lexer, Text text, Condition *condition) {
  if (condition->admits) excel_refuse(lexer->context, lexer->code, "two conditions in one section");
  size_t at = 0;
  for (; at < 2 && at < text.length && is_among(text.bytes[at], "<=>"); at++) {
    condition->admits |= 1U << (text.bytes[at] - '<');
  }
  Text bound = text_trim(text_slice(text, at, text.length));
  if (!digits_parse(lexer->context, bound, &condition->bound)) {
    excel_refuse(lexer->context, lexer->code, "a condition that does not compare with a number");
  }
}

static bool is_colour(Text text) {
  for (size_t i = 0; i < COUNT_OF(colours); i++) {
    Text colour = text_of(colours[i]);
    if (text.length == colour.length && starts_with_any_case(text, colour)) return true;
  }
  if (!starts_with_any_case(text, TEXT("color"))) return false;
  Text index = text_trim(text_slice(text, TEXT("color").length, text.length));
  return index.length > 0 && skip_digits(index, 0) == index.length;
}

// As in [h] and [mm].
static bool is_elapsed_time(Text text) {
  for (size_t i = 0; i < text.length; i++) {
    if (!is_among(text.bytes[i], "hmsHMS")) return false;
  }
  return text.length > 0;
}

// Gives the text that the brackets write: the € of [$€-407].
static Text read_brackets(Lexer *lexer, Section *section) {
  Text inside = take_enclosed(lexer, ']', "a [ without its ]");
  if (text_starts_with(inside, TEXT("$"))) {
    const char *locale = memchr(inside.bytes, '-', inside.length);
    return text_between(inside.bytes + 1, locale ? locale : inside.bytes + inside.length);
  }
  if (is_elapsed_time(inside)) refuse_date(lexer, inside);
  if (inside.length > 0 && is_among(inside.bytes[0], "<=>")) {
    read_condition(lexer, inside, &section->condition);
  } else if (!is_colour(inside)) {
    fail(lexer->context, CODE_INVALID_ARGUMENTS,
         "the format code %s has %s in brackets, which is no colour, condition or currency",
         QUOTED(lexer->code->text), QUOTED(inside));
  }
  return TEXT("");
}

static Piece read_letter(Lexer *lexer) {
  Text rest = lexer->rest;
  if (starts_with_any_case(rest, TEXT("general"))) {
    return (Piece){PIECE_GENERAL, take(lexer, TEXT("general").length)};
  }
  if (starts_with_any_case(rest, TEXT("e+")) || starts_with_any_case(rest, TEXT("e-"))) {
    return (Piece){PIECE_EXPONENT, take(lexer, 2)};
  }
  if (starts_with_any_case(rest, TEXT("a/p")) || starts_with_any_case(rest, TEXT("aaa"))) {
    refuse_date(lexer, take(lexer, 3));
  }
  if (is_among(rest.bytes[0], "eE") && rest.length > 1 && is_among(rest.bytes[1], "0#?")) {
    excel_refuse(lexer->context, lexer->code, "an exponent without a sign: write E+ or E-");
  }
  // B, E and G are years and eras of other calendars.
  if (is_among(rest.bytes[0] | 0x20, "ymdhsbeg")) refuse_date(lexer, take(lexer, 1));
  return (Piece){PIECE_LITERAL, take(lexer, 1)};
}

static Piece literal(Text text) { return (Piece){PIECE_LITERAL, text}; }

static Piece read_piece(Lexer *lexer, Section *section) {
  if (is_letter(lexer->rest.bytes[0])) return read_letter(lexer);
  Text sign = take_character(lexer);
  switch (sign.bytes[0]) {
  case '0':
  case '#':
  case '?': return (Piece){PIECE_PLACEHOLDER, sign};
  case '.': return (Piece){PIECE_POINT, sign};
  case ',': return (Piece){PIECE_COMMA, sign};
  case '%': return (Piece){PIECE_PERCENT, sign};
  case '/': return (Piece){PIECE_SLASH, sign};
  case '@': return (Piece){PIECE_TEXT, sign};
  case '"': return literal(take_enclosed(lexer, '"', "a quote that is not closed"));
  case '[': return literal(read_brackets(lexer, section));
  case '\\': return literal(take_character(lexer));
  case '_': take_character(lexer); return literal(TEXT(" "));
  case '*': take_character(lexer); return literal(TEXT(""));
  default: return (Piece){is_digit(sign.bytes[0]) ? PIECE_NUMERAL : PIECE_LITERAL, sign};
  }
}

void excel_read_pieces(Context *context, ExcelCode *code) {
  spend(context, 16 + 4 * code->text.length);
  Lexer lexer = {context, code, code->text};
  Piece *next = NEW_ARRAY(context, Piece, code->text.length + 1);
  for (;; take(&lexer, 1)) {
    if (code->count == MOST_SECTIONS) excel_refuse(context, code, "more than four sections");
    Section *section = &code->sections[code->count++];
    section->all.first = next;
    while (lexer.rest.length > 0 && lexer.rest.bytes[0] != ';') {
      *next = read_piece(&lexer, section);
      next += next->text.length > 0;
    }
    section->all.end = next;
    if (lexer.rest.length == 0) return;
  }
}
