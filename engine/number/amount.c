#include "number/amount.h"

#include "base/unicode.h"
#include "base/utf8.h"
#include "number/amount_quickly.h"
#include "number/currency.h"
#include "number/grouping.h"

// What a character can be in an amount. The separators come first, so a set of them fits a word.
typedef enum {
  POINT,
  COMMA,
  ARABIC_DECIMAL,
  GIVEN_DECIMAL, // an option's separator that is none of the others
  GIVEN_GROUPING,
  ARABIC_GROUPING,
  APOSTROPHE,
  SPACE,
  DIGIT,
  UNSEEN, // direction marks, tabs and line ends, which may only surround the body
  MINUS,
  PLUS,
  OPEN,
  CLOSE,
  PERCENT,
  LETTER, // or anything else that can be part of a currency's name
  END,
} Kind;

enum {
  DECIMALS = 1 << POINT | 1 << COMMA | 1 << ARABIC_DECIMAL,
  GROUPINGS = 1 << POINT | 1 << COMMA | 1 << ARABIC_GROUPING | 1 << APOSTROPHE | 1 << SPACE,
};

typedef struct {
  Kind kind;
  uint32_t code; // a digit's is its ASCII twin
  size_t end;
} Token;

static NEVER_INLINE Kind wide_kind(uint32_t code) {
  switch (code) {
  case 0xFF0E: return POINT;
  case 0xFF0C: return COMMA;
  case 0x066B: return ARABIC_DECIMAL;
  case 0x066C: return ARABIC_GROUPING;
  case 0x02BC:
  case 0x2019: return APOSTROPHE;
  case 0x061C:
  case 0x2060:
  case 0xFEFF: return UNSEEN;
  case 0x2212:
  case 0xFF0D: return MINUS;
  case 0xFF0B: return PLUS;
  case 0xFF08: return OPEN;
  case 0xFF09: return CLOSE;
  case 0x066A:
  case 0xFF05: return PERCENT;
  default: break;
  }
  if (code >= 0x2010 && code <= 0x2014) return MINUS; // hyphens and dashes
  if ((code >= 0x200B && code <= 0x200F) || (code >= 0x2028 && code <= 0x202E) ||
      (code >= 0x2066 && code <= 0x2069)) {
    return UNSEEN;
  }
  if (unicode_is_space(code)) return SPACE;
  return unicode_digit_value(code) >= 0 ? DIGIT : LETTER;
}

static ALWAYS_INLINE Kind ascii_kind(uint32_t code) {
  switch (code) {
  case '.': return POINT;
  case ',': return COMMA;
  case '\'': return APOSTROPHE;
  case ' ': return SPACE;
  case '-': return MINUS;
  case '+': return PLUS;
  case '(': return OPEN;
  case ')': return CLOSE;
  case '%': return PERCENT;
  default: return is_digit((int)code) ? DIGIT : code >= '\t' && code <= '\r' ? UNSEEN : LETTER;
  }
}

static NEVER_INLINE Token wide_token(Text text, size_t at) {
  uint32_t code = utf8_next(text, &at);
  Kind kind = wide_kind(code);
  return (Token){kind, kind == DIGIT ? '0' + (uint32_t)unicode_digit_value(code) : code, at};
}

static ALWAYS_INLINE Token token_at(Text text, size_t at) {
  if (at == text.length) return (Token){END, 0, at};
  uint32_t code = (unsigned char)text.bytes[at];
  return LIKELY(code < 0x80) ? (Token){ascii_kind(code), code, at + 1} : wide_token(text, at);
}

static ALWAYS_INLINE bool is_in(Kind kind, unsigned set) { return set >> kind & 1; }

typedef struct {
  Context *context;
  Text text;
  size_t at;
  const Separators *given;
  unsigned decimals, groupings; // the kinds that may be each
  // Around the body.
  size_t signs, opened, closed, percents, codes, names;
  bool negative, has_letter_as_name;
  // The body. Its digits are copied without the separators.
  char *digits;
  size_t count, places;   // all of them, and those after the last separator
  Groups groups;          // all but the last
  unsigned earlier, last; // the kinds of separator before the last one, and that one, as sets
} Reader;

// Any space stands for every kind of space, and one apostrophe for the other.
static unsigned kinds_of_option(Text separator, Kind otherwise) {
  if (separator.length == 0) return 0;
  Token token = token_at(separator, 0);
  return 1U << (token.kind < DIGIT && token.end == separator.length ? token.kind : otherwise);
}

static void choose_separators(Reader *reader) {
  unsigned decimal = kinds_of_option(reader->given->decimal, GIVEN_DECIMAL);
  unsigned grouping = kinds_of_option(reader->given->grouping, GIVEN_GROUPING);
  reader->decimals = reader->given->decimal.bytes ? decimal : DECIMALS & ~grouping;
  reader->groupings = reader->given->grouping.bytes ? grouping : GROUPINGS & ~decimal;
}

static NEVER_INLINE Token given_token(const Reader *reader) {
  Text rest = text_slice(reader->text, reader->at, reader->text.length);
  const Separators *given = reader->given;
  spend_bytes(reader->context, given->decimal.length + given->grouping.length);
  if (is_in(GIVEN_DECIMAL, reader->decimals) && text_starts_with(rest, given->decimal)) {
    return (Token){GIVEN_DECIMAL, 0, reader->at + given->decimal.length};
  }
  if (is_in(GIVEN_GROUPING, reader->groupings) && text_starts_with(rest, given->grouping)) {
    return (Token){GIVEN_GROUPING, 0, reader->at + given->grouping.length};
  }
  return token_at(reader->text, reader->at);
}

// The next token, where a separator may stand.
static ALWAYS_INLINE Token body_token(const Reader *reader) {
  bool has_unusual =
      is_in(GIVEN_DECIMAL, reader->decimals) || is_in(GIVEN_GROUPING, reader->groupings);
  return UNLIKELY(has_unusual) ? given_token(reader) : token_at(reader->text, reader->at);
}

static ALWAYS_INLINE bool precedes_digit(const Reader *reader, Token token) {
  return token_at(reader->text, token.end).kind == DIGIT;
}

// Reads a currency's name, which may hold spaces and points. A point just before the digits ends
// an abbreviation in Rs.50 and starts the body in $.50; in USD.50 it could do either.
static bool read_currency(Reader *reader, bool follows_body) {
  char name[CURRENCY_LONGEST_NAME + UTF8_MAX_BYTES];
  size_t length = 0;
  bool takes_last_point = false;
  for (Token previous = {END, 0, 0}, token;; previous = token, reader->at = token.end) {
    token = token_at(reader->text, reader->at);
    if (token.kind == LETTER) {
      if (length > CURRENCY_LONGEST_NAME) return false;
      while (reader->at < token.end) name[length++] = reader->text.bytes[reader->at++];
    } else if (token.kind == POINT) {
      if (previous.kind != LETTER || currency_is_sign(previous.code)) break;
      takes_last_point = precedes_digit(reader, token);
    } else if (token.kind != SPACE && token.kind != UNSEEN) {
      break;
    }
  }
  unsigned kinds = currency_kinds((Text){name, length}, follows_body);
  bool is_one_letter = kinds == CURRENCY_ABBREVIATION && length == 1;
  reader->codes += (kinds & CURRENCY_CODE) != 0;
  reader->names += (kinds & ~(unsigned)CURRENCY_CODE) != 0;
  reader->has_letter_as_name |= is_one_letter;
  return takes_last_point ? kinds == CURRENCY_ABBREVIATION && !is_one_letter : kinds != 0;
}

// Reads what stands before or after the body. Returns false at text that is no currency.
static ALWAYS_INLINE bool read_side(Reader *reader, bool follows_body) {
  for (;;) {
    Token token = token_at(reader->text, reader->at);
    if (token.kind == LETTER) {
      if (!read_currency(reader, follows_body)) return false;
      continue;
    }
    if (token.kind == MINUS || token.kind == PLUS) {
      reader->signs++;
      reader->negative = token.kind == MINUS;
    } else if (token.kind == (follows_body ? CLOSE : OPEN)) {
      ++*(follows_body ? &reader->closed : &reader->opened);
    } else if (token.kind == PERCENT) {
      reader->percents++;
    } else if (token.kind != SPACE && token.kind != UNSEEN) {
      return true;
    }
    reader->at = token.end;
  }
}

static ALWAYS_INLINE void read_digits(Reader *reader) {
  Text text = reader->text;
  char *start = reader->digits + reader->count;
  char *out = start;
  size_t at = reader->at;
  while (at < text.length) {
    if (is_digit(text.bytes[at])) {
      *out++ = text.bytes[at++];
      continue;
    }
    if ((unsigned char)text.bytes[at] < 0x80) break;
    Token token = wide_token(text, at);
    if (token.kind != DIGIT) break;
    *out++ = (char)token.code;
    at = token.end;
  }
  reader->at = at;
  reader->places = (size_t)(out - start);
  reader->count += reader->places;
}

static ALWAYS_INLINE Text last_group(const Reader *reader) {
  return (Text){reader->digits + reader->count - reader->places, reader->places};
}

// One or two dashes after the decimal separator stand for no cents, as in 12,- and 12.--.
static void skip_dashes(Reader *reader) {
  for (int i = 0; i < 2; i++) {
    Token token = token_at(reader->text, reader->at);
    if (token.kind == MINUS) reader->at = token.end;
  }
}

static void read_body(Reader *reader) {
  for (read_digits(reader);; read_digits(reader)) {
    Token token = body_token(reader);
    if (token.kind >= DIGIT) return;
    bool is_final = !precedes_digit(reader, token);
    if (is_final && token.kind > GIVEN_DECIMAL) return;
    groups_add(&reader->groups, last_group(reader));
    reader->earlier |= reader->last;
    reader->last = 1U << token.kind;
    reader->at = token.end;
    if (is_final) {
      reader->places = 0;
      skip_dashes(reader);
      return;
    }
  }
}

static COLD const char *foreign_text(const Reader *reader) {
  Digits plain;
  if (digits_parse(reader->context, text_trim(reader->text), &plain)) {
    return "has an exponent, which to_number reads; a spreadsheet may have cut its digits";
  }
  if (utf8_valid_length(reader->text) < reader->text.length) return "is not UTF-8";
  if (text_find(reader->text, TEXT("\uFFFD"), 0) != TEXT_NOT_FOUND) {
    return "has a character that was lost in a change of encoding";
  }
  for (Token token = token_at(reader->text, 0); token.kind != END;
       token = token_at(reader->text, token.end)) {
    if (token.kind == DIGIT)
      return "has text that is no known currency, and may change its meaning";
  }
  return "is not an amount: it has no digits";
}

// Takes the text apart. Returns the fault if it is not one body with the usual things around it.
static const char *read_parts(Reader *reader) {
  spend(reader->context, 4 + reader->text.length);
  reader->digits = allocate(reader->context, reader->text.length);
  choose_separators(reader);
  if (!read_side(reader, false)) return foreign_text(reader);
  read_body(reader);
  bool is_known = reader->count > 0 && read_side(reader, true);
  if (is_known && reader->at == reader->text.length) return NULL;
  if (is_known && token_at(reader->text, reader->at).kind == DIGIT) return "has two numbers";
  return foreign_text(reader);
}

static const char *surroundings_fault(const Reader *reader) {
  if (reader->opened != reader->closed) return "has a parenthesis without its partner";
  if (reader->signs + reader->opened > 1) return "has two signs";
  if (reader->codes > 1 || reader->names > 1) return "has two currencies";
  if (reader->percents + (reader->codes + reader->names > 0) > 1) {
    return "has a percent sign beside a currency or another percent sign";
  }
  return NULL;
}

// Whether the set is empty, or one kind that may group.
static bool can_group(const Reader *reader, unsigned kinds) {
  return (kinds & (kinds - 1)) == 0 && (kinds & ~reader->groupings) == 0;
}

// Leaves `places` as the digits right of the decimal separator, or returns the fault.
static const char *choose_reading(Reader *reader) {
  bool has_fraction = (reader->last & reader->decimals & ~reader->earlier) != 0 &&
                      can_group(reader, reader->earlier) && groups_are_valid(&reader->groups);
  groups_add(&reader->groups, last_group(reader));
  bool is_whole =
      can_group(reader, reader->earlier | reader->last) && groups_are_valid(&reader->groups);
  if (is_whole && has_fraction) {
    return "has a separator that may be the decimal one or may group thousands; give the option "
           "decimal-separator";
  }
  if (is_whole) reader->places = 0;
  if (is_whole || has_fraction) return NULL;
  if (reader->given->decimal.bytes || reader->given->grouping.bytes) {
    return "has separators that do not fit the options, or digits that are not validly grouped";
  }
  return "has digits that are not validly grouped";
}

static NEVER_INLINE const char *parse_fully(Context *context, Text text,
                                            const Separators *separators, Number *amount) {
  Reader reader = {.context = context, .text = text, .given = separators};
  const char *fault = read_parts(&reader);
  if (!fault) fault = surroundings_fault(&reader);
  if (!fault) fault = choose_reading(&reader);
  if (fault) return fault;
  int64_t exponent = -(int64_t)(reader.places + 2 * reader.percents);
  Digits digits = digits_make((Text){reader.digits, reader.count}, exponent, false);
  digits.negative = (reader.negative || reader.opened > 0) && digits.text.length > 0;
  *amount = digits_to_number(context, digits, true);
  return number_is_finite(*amount) ? NULL : "is too large";
}

const char *amount_parse(Context *context, Text text, const Separators *separators,
                         Number *amount) {
  if (amount_parse_quickly(context, text, separators, amount)) return NULL;
  return parse_fully(context, text, separators, amount);
}

bool looks_like_amount(Context *context, Text text) {
  static const Separators any;
  Scratch scratch = scratch_begin(context);
  Reader reader = {.context = context, .text = text, .given = &any};
  bool looks = !read_parts(&reader) && (reader.last != 0 || !reader.has_letter_as_name);
  scratch_end(context, &scratch);
  return looks;
}
