// A compiled format code. excel_pieces.c cuts the text into sections of pieces, excel_code.c works
// out what each section writes and for which numbers, and excel_output.c follows that.
#ifndef RULEMATH_FORMAT_EXCEL_LAYOUT_H
#define RULEMATH_FORMAT_EXCEL_LAYOUT_H

#include "format/excel.h"

typedef enum {
  PIECE_LITERAL,
  PIECE_PLACEHOLDER, // 0, # or ?
  PIECE_NUMERAL,     // 1 to 9: a literal, unless it starts a denominator
  PIECE_POINT,
  PIECE_COMMA, // one that groups or scales loses its text
  PIECE_PERCENT,
  PIECE_EXPONENT, // E+ or E-
  PIECE_SLASH,
  PIECE_GENERAL,
  PIECE_TEXT, // @
} PieceKind;

// A piece with no part to play writes its text.
typedef struct {
  PieceKind kind;
  Text text;
} Piece;

// The pieces from `first` up to `end`, which hold one part of the number and any literals.
typedef struct {
  Piece *first, *end;
  size_t placeholders;
} Field;

enum { ADMITS_LESS = 1, ADMITS_EQUAL = 2, ADMITS_GREATER = 4, ADMITS_ALL = 7 };

typedef struct {
  unsigned admits; // how a number may compare with the bound; 0 for no condition
  Digits bound;
} Condition;

typedef enum { STYLE_FIXED, STYLE_SCIENTIFIC, STYLE_FRACTION, STYLE_GENERAL } SectionStyle;

typedef struct {
  Field all;
  Condition condition;
  SectionStyle style;
  bool writes_minus, groups;
  int64_t scale; // as a power of ten: 2 for each percent sign and -3 for each scaling comma
  // A point stands between the first two of these, and an exponent's sign before the third.
  Field whole, decimals, exponent;
  bool has_point;
  // A fraction is `whole` and then these, end to end. The bar is the slash with its spaces.
  Field gap, numerator, bar, denominator, suffix;
  int64_t fixed_denominator; // or 0
} Section;

enum { MOST_SECTIONS = 4, MOST_DENOMINATOR_DIGITS = 9 };

struct ExcelCode {
  Text text;
  Section sections[MOST_SECTIONS];
  size_t count;
  bool has_conditions; // other than on the sign
};

// Fills in the count of sections, and of each `all` and the condition that is written.
void excel_read_pieces(Context *context, ExcelCode *code);

_Noreturn COLD void excel_refuse(Context *context, const ExcelCode *code, const char *fault);

#endif
