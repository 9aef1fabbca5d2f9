// Works out what each section of a format code writes, and for which numbers.
#include "format/excel_layout.h"

static size_t count(Field field, PieceKind kind) {
  size_t total = 0;
  for (const Piece *piece = field.first; piece < field.end; piece++) total += piece->kind == kind;
  return total;
}

static Field field_of(Piece *first, Piece *end) {
  Field field = {first, end, 0};
  field.placeholders = count(field, PIECE_PLACEHOLDER);
  return field;
}

// The first piece of the kind, or the end.
static Piece *find(Piece *first, Piece *end, PieceKind kind) {
  while (first < end && first->kind != kind) first++;
  return first;
}

static Piece *skip(Piece *first, Piece *end, PieceKind kind) {
  while (first < end && first->kind == kind) first++;
  return first;
}

static bool is_space(const Piece *piece) {
  return piece->kind == PIECE_LITERAL && text_is(piece->text, " ");
}

// Commas between placeholders of the whole part group. After the last placeholder, or before the
// point, each divides by a thousand. Away from the digits a comma is a literal.
static void read_commas(Section *section) {
  Piece *first = section->all.first;
  Piece *end = section->all.end;
  for (Piece *comma = find(first, end, PIECE_COMMA), *after; comma < end;
       comma = find(after, end, PIECE_COMMA)) {
    after = skip(comma, end, PIECE_COMMA);
    if (comma == first || (comma[-1].kind != PIECE_PLACEHOLDER && comma[-1].kind != PIECE_POINT)) {
      continue;
    }
    if (after < end && after->kind == PIECE_PLACEHOLDER) {
      section->groups |= comma < section->whole.end;
    } else {
      section->scale -= 3 * (after - comma);
    }
    for (; comma < after; comma++) comma->text = TEXT("");
  }
}

static void split_decimal(Context *context, const ExcelCode *code, Section *section) {
  Piece *end = section->all.end;
  Piece *exponent = find(section->all.first, end, PIECE_EXPONENT);
  Piece *point = find(section->all.first, exponent, PIECE_POINT);
  section->has_point = point < exponent;
  section->whole = field_of(section->all.first, point);
  section->decimals = field_of(point + section->has_point, exponent);
  if (exponent == end) return;
  section->style = STYLE_SCIENTIFIC;
  section->exponent = field_of(exponent + 1, end);
  if (count(section->exponent, PIECE_EXPONENT) > 0) excel_refuse(context, code, "two exponents");
  if (section->exponent.placeholders == 0 ||
      section->whole.placeholders + section->decimals.placeholders == 0) {
    excel_refuse(context, code, "an exponent without digits on both sides");
  }
}

// The first slash with a placeholder before it and a denominator after it, spaces aside.
static bool find_bar(Field all, Field *bar) {
  for (Piece *slash = all.first; (slash = find(slash, all.end, PIECE_SLASH)) < all.end; slash++) {
    *bar = (Field){slash, slash + 1, 0};
    while (bar->first > all.first && is_space(bar->first - 1)) bar->first--;
    while (bar->end < all.end && is_space(bar->end)) bar->end++;
    if (bar->first > all.first && bar->first[-1].kind == PIECE_PLACEHOLDER && bar->end < all.end &&
        (bar->end->kind == PIECE_PLACEHOLDER || bar->end->kind == PIECE_NUMERAL)) {
      return true;
    }
  }
  return false;
}

static void read_denominator(Context *context, const ExcelCode *code, Section *section) {
  Piece *first = section->bar.end;
  Piece *end = skip(first, section->all.end, PIECE_PLACEHOLDER);
  if (first->kind == PIECE_NUMERAL) {
    while (end < section->all.end && end->kind != PIECE_LITERAL && is_digit(end->text.bytes[0])) {
      end++;
    }
  }
  if (end - first > MOST_DENOMINATOR_DIGITS) {
    excel_refuse(context, code, "a denominator of more than nine digits");
  }
  for (const Piece *digit = first; first->kind == PIECE_NUMERAL && digit < end; digit++) {
    section->fixed_denominator = section->fixed_denominator * 10 + digit->text.bytes[0] - '0';
  }
  section->denominator = field_of(first, end);
  section->suffix = field_of(end, section->all.end);
}

static void split_fraction(Context *context, const ExcelCode *code, Section *section) {
  Piece *first = section->all.first;
  Piece *numerator = section->bar.first;
  while (numerator > first &&
         (numerator[-1].kind == PIECE_PLACEHOLDER || numerator[-1].kind == PIECE_COMMA)) {
    numerator--;
  }
  Piece *gap = numerator;
  while (gap > first && gap[-1].kind != PIECE_PLACEHOLDER) gap--;
  section->style = STYLE_FRACTION;
  section->whole = field_of(first, gap);
  section->gap = field_of(gap, numerator);
  section->numerator = field_of(numerator, section->bar.first);
  read_denominator(context, code, section);
  if (section->suffix.placeholders > 0 ||
      count(field_of(first, numerator), PIECE_POINT) + count(section->all, PIECE_EXPONENT) > 0) {
    excel_refuse(context, code,
                 "a fraction as well as a point, an exponent or later digits; write a slash that "
                 "is text as \\/");
  }
}

// Spreadsheets make a fraction of 0/$0, with the text inside it.
static void refuse_parted_fraction(Context *context, const ExcelCode *code, Field all) {
  Piece *slash = find(find(all.first, all.end, PIECE_PLACEHOLDER), all.end, PIECE_SLASH);
  if (find(slash, all.end, PIECE_PLACEHOLDER) == all.end) return;
  excel_refuse(context, code,
               "text between a fraction's slash and its digits; write a slash that is text as \\/");
}

// Codes from a spreadsheet in German or French would write 12.5 as 12.5000 (#.##0,00) or as 013
// (0,00). Neither form has a use in a code that is spelled with a point.
static void refuse_decimal_comma(Context *context, const ExcelCode *code, const Section *section) {
  Field field = section->has_point ? section->decimals : section->whole;
  Piece *comma = find(field.first, field.end, PIECE_COMMA);
  if (comma == field.end || comma == field.first || comma[-1].kind != PIECE_PLACEHOLDER) return;
  Field after = field_of(comma + 1, skip(comma + 1, field.end, PIECE_PLACEHOLDER));
  bool is_cents = after.placeholders == 2 && text_is(after.first->text, "0") &&
                  text_is(comma[-1].text, "0") &&
                  find(after.end, field.end, PIECE_PLACEHOLDER) == field.end;
  if (section->has_point ? after.placeholders == 0 : !is_cents) return;
  excel_refuse(context, code,
               "a decimal comma; write it as in #,##0.00, and give the options decimal-separator "
               "and grouping-separator");
}

static void analyse(Context *context, const ExcelCode *code, Section *section) {
  Field all = section->all = field_of(section->all.first, section->all.end);
  if (count(all, PIECE_GENERAL) + count(all, PIECE_TEXT) > 0) {
    if (all.placeholders > 0) excel_refuse(context, code, "digits beside General or @");
    section->style = STYLE_GENERAL;
    return;
  }
  if (find_bar(all, &section->bar)) {
    split_fraction(context, code, section);
  } else {
    refuse_parted_fraction(context, code, all);
    split_decimal(context, code, section);
    refuse_decimal_comma(context, code, section);
  }
  section->scale = 2 * (int64_t)count(all, PIECE_PERCENT);
  read_commas(section);
}

// The fourth section is for text, and so is a last one with @.
static void drop_text_section(Context *context, ExcelCode *code) {
  if (code->count == MOST_SECTIONS || count(code->sections[code->count - 1].all, PIECE_TEXT) > 0) {
    code->count--;
  }
  if (code->count == 3 && code->sections[2].condition.admits) {
    excel_refuse(context, code, "a condition after its second section");
  }
}

// What a lone section's condition leaves out is written as General, and so is any number by a code
// that is only for text.
static void add_general_section(Context *context, ExcelCode *code) {
  Piece *general = NEW(context, Piece);
  *general = (Piece){PIECE_GENERAL, TEXT("")};
  code->sections[code->count++] =
      (Section){.all = {general, general + 1, 0}, .style = STYLE_GENERAL, .writes_minus = true};
}

// Whether every number that compares so with the bound is negative.
static bool admits_only_negatives(unsigned admits, Digits bound) {
  if (admits & ADMITS_GREATER) return false;
  return bound.text.length > 0 ? bound.negative : admits == ADMITS_LESS;
}

// Without conditions the sections are for all numbers; or for the rest and the negative ones; or
// for the positive, the negative and zero. A section for negative numbers alone writes no minus.
// Nor, in a spreadsheet, does the only other section after one such as [<-5].
static void assign_numbers(Context *context, ExcelCode *code) {
  Section *sections = code->sections;
  Condition *first = &sections[0].condition;
  Condition *second = &sections[1].condition;
  if (code->count == 0) add_general_section(context, code);
  code->has_conditions = first->admits || (code->count > 1 && second->admits);
  if (code->count == 1 && first->admits) add_general_section(context, code);
  if (code->count > 1 && !first->admits) {
    first->admits = ADMITS_GREATER | (code->count == 2 && !second->admits ? ADMITS_EQUAL : 0);
  }
  if (code->count == 3 && !second->admits) second->admits = ADMITS_LESS;
  if (code->count == 2 && !second->admits && !sections[1].writes_minus) {
    bool is_upper_bound = (first->admits & ~(unsigned)ADMITS_EQUAL) == ADMITS_LESS;
    unsigned lower = is_upper_bound ? first->admits : ADMITS_ALL & ~first->admits;
    sections[1].writes_minus = !admits_only_negatives(lower, first->bound);
    second->admits = ADMITS_ALL;
  }
  for (Section *section = sections; section < sections + code->count; section++) {
    Condition *condition = &section->condition;
    if (condition->admits == ADMITS_ALL) continue;
    if (!condition->admits) condition->admits = ADMITS_ALL;
    section->writes_minus = !admits_only_negatives(condition->admits, condition->bound);
  }
}

const ExcelCode *excel_code_compile(Context *context, Text text) {
  ExcelCode *code = NEW(context, ExcelCode);
  code->text = text;
  excel_read_pieces(context, code);
  for (size_t i = 0; i < code->count; i++) analyse(context, code, &code->sections[i]);
  drop_text_section(context, code);
  assign_numbers(context, code);
  return code;
}

typedef struct {
  Text text;
  const ExcelCode *code;
} Trial;

static void try_code(Context *context, void *argument) {
  Trial *trial = argument;
  trial->code = excel_code_compile(context, trial->text);
}

bool is_excel_code(Context *context, Text text) {
  Trial trial = {text, NULL};
  if (!attempt(context, try_code, &trial)) {
    if (context->error.failure != FAILURE_ERROR) fail_again(context);
    return false;
  }
  for (size_t i = 0; i < trial.code->count; i++) {
    const Section *section = &trial.code->sections[i];
    if (section->all.placeholders > 0 || section->style == STYLE_GENERAL) return true;
  }
  return false;
}
