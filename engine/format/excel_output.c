// Writes a number by a compiled format code.
#include "format/excel_layout.h"

#include "base/utf8.h"
#include "format/pieces.h"
#include "number/fraction.h"
#include "number/round.h"
#include "number/round_quickly.h"

#define SPREADSHEET_ROUNDING ((Rounding){ROUND_HALF_UP, .drop_noise = true})

// General fills a cell of the usual width: 11 characters, or 6 digits and an exponent.
enum { GENERAL_WIDTH = 11, GENERAL_LEAST_MAGNITUDE = -3, GENERAL_MANTISSA_PLACES = 5 };

// A zero that has a digit, so that even # and ? write it.
#define WRITTEN_ZERO ((Digits){.text = TEXT("0")})

typedef struct {
  Buffer buffer;
  const Section *section;
  Text point, grouping;
} Writer;

static Writer writer_for(Context *context, const Section *section, const Separators *separators) {
  Writer writer = {{.context = context},
                   section,
                   separators->decimal.bytes ? separators->decimal : TEXT("."),
                   separators->grouping.bytes ? separators->grouping : TEXT(",")};
  if (UNLIKELY(section->groups && text_equal(writer.point, writer.grouping))) {
    separators_check(context, &(Separators){writer.point, writer.grouping});
  }
  spend(context, (size_t)(section->all.end - section->all.first));
  return writer;
}

static void add_literals(Writer *writer, Field field) {
  for (const Piece *piece = field.first; piece < field.end; piece++) {
    add_piece(&writer->buffer, piece->text);
  }
}

// What a placeholder writes where the number has no digit for it.
static ALWAYS_INLINE void add_padding(Writer *writer, const Piece *placeholder) {
  char sign = placeholder->text.bytes[0];
  if (sign != '#') buffer_add_byte(&writer->buffer, sign == '0' ? '0' : ' ');
}

static ALWAYS_INLINE void add_digit(Writer *writer, Digits digits, int64_t power) {
  buffer_add_byte(&writer->buffer, (char)('0' + digits_at(digits, power)));
}

static ALWAYS_INLINE bool ends_group(int64_t power) { return power > 0 && power % 3 == 0; }

// Writes the digits worth less than 10^above, down to the one worth 10^last.
static ALWAYS_INLINE void add_digits(Writer *writer, Digits digits, int64_t above, int64_t last,
                                     bool groups) {
  for (int64_t power = above; power-- > last;) {
    add_digit(writer, digits, power);
    if (groups && ends_group(power)) add_piece(&writer->buffer, writer->grouping);
  }
}

// Fills the placeholders from the right. The first takes all the digits that are left over, and
// with none they follow the literals.
static void add_whole(Writer *writer, Field field, Digits digits, bool groups) {
  int64_t unwritten = digits_magnitude(digits);
  int64_t power = (int64_t)field.placeholders;
  if (unwritten > power) spend(writer->buffer.context, (size_t)unwritten);
  for (const Piece *piece = field.first; piece < field.end; piece++) {
    if (piece->kind != PIECE_PLACEHOLDER) {
      add_piece(&writer->buffer, piece->text);
    } else if (--power < unwritten) {
      add_digits(writer, digits, unwritten, power, groups);
      unwritten = power;
    } else if (piece->text.bytes[0] == '0') {
      add_digits(writer, digits, power + 1, power, groups);
    } else {
      add_padding(writer, piece);
      if (groups && ends_group(power)) add_padding(writer, piece);
    }
  }
  add_digits(writer, digits, unwritten, 0, groups);
}

static void add_decimals(Writer *writer, Field field, Digits digits) {
  int64_t power = 0;
  for (const Piece *piece = field.first; piece < field.end; piece++) {
    if (piece->kind != PIECE_PLACEHOLDER) {
      add_piece(&writer->buffer, piece->text);
    } else if (--power >= digits.exponent) {
      add_digit(writer, digits, power);
    } else {
      add_padding(writer, piece);
    }
  }
}

static void add_minus(Writer *writer, bool negative) {
  if (negative && writer->section->writes_minus) buffer_add_byte(&writer->buffer, '-');
}

// Takes rounded digits, which have no sign if they are zero.
static void add_fixed(Writer *writer, Digits digits) {
  const Section *section = writer->section;
  add_minus(writer, digits.negative);
  add_whole(writer, section->whole, digits, section->groups);
  if (section->has_point) add_piece(&writer->buffer, writer->point);
  add_decimals(writer, section->decimals, digits);
}

static Digits rounded(Writer *writer, Digits digits, int64_t places) {
  return digits_round_places(writer->buffer.context, digits, places, SPREADSHEET_ROUNDING);
}

// With several placeholders left of the point, the exponent is a multiple of their count.
static int64_t exponent_for(Digits digits, int64_t width) {
  if (digits.text.length == 0) return 0;
  if (width == 0) return digits_magnitude(digits);
  int64_t power = digits_magnitude(digits) - 1;
  return power - (power % width + width) % width;
}

// Leaves the rounded mantissa in *digits, and returns the exponent.
static int64_t take_exponent(Writer *writer, Digits *digits, int64_t width, int64_t places) {
  *digits = rounded(writer, *digits, places - exponent_for(*digits, width));
  int64_t exponent = exponent_for(*digits, width);
  digits->exponent -= exponent;
  return exponent;
}

static void add_integer(Writer *writer, Field field, int64_t integer) {
  DigitStore store;
  Digits digits = digits_of(number_integer(integer), &store);
  add_whole(writer, field, integer == 0 ? WRITTEN_ZERO : digits, false);
}

static void add_scientific(Writer *writer, Digits digits) {
  const Section *section = writer->section;
  int64_t exponent = take_exponent(writer, &digits, (int64_t)section->whole.placeholders,
                                   (int64_t)section->decimals.placeholders);
  bool is_bare_zero = digits.text.length == 0 && section->whole.placeholders > 0;
  add_fixed(writer, is_bare_zero ? WRITTEN_ZERO : digits);
  const char *marker = section->decimals.end->text.bytes;
  buffer_add_byte(&writer->buffer, marker[0]);
  if (exponent < 0 || marker[1] == '+') buffer_add_byte(&writer->buffer, exponent < 0 ? '-' : '+');
  add_integer(writer, section->exponent, exponent);
}

static void add_plainly(Writer *writer, Digits digits) {
  add_digits(writer, digits, digits_magnitude(digits) > 0 ? digits_magnitude(digits) : 1, 0, false);
  if (digits.exponent < 0) buffer_add(&writer->buffer, writer->point);
  add_digits(writer, digits, 0, digits.exponent, false);
}

static void add_general_number(Writer *writer, Digits digits) {
  int64_t magnitude = digits_magnitude(digits);
  int64_t places = GENERAL_WIDTH - 1 - (magnitude > 0 ? magnitude : 1);
  Digits plain = rounded(writer, digits, places > 0 ? places : 0);
  bool fits = magnitude < GENERAL_LEAST_MAGNITUDE
                  ? digits_without_noise(writer->buffer.context, digits, 0).exponent >= -places
                  : digits_magnitude(plain) <= GENERAL_WIDTH;
  if (fits) {
    add_plainly(writer, plain);
    return;
  }
  int64_t exponent = take_exponent(writer, &digits, 1, GENERAL_MANTISSA_PLACES);
  Piece zeros[] = {{PIECE_PLACEHOLDER, TEXT("0")}, {PIECE_PLACEHOLDER, TEXT("0")}};
  add_plainly(writer, digits);
  buffer_add(&writer->buffer, exponent < 0 ? TEXT("E-") : TEXT("E+"));
  add_integer(writer, (Field){zeros, zeros + COUNT_OF(zeros), COUNT_OF(zeros)}, exponent);
}

static void add_general(Writer *writer, Digits digits) {
  Field all = writer->section->all;
  add_minus(writer, digits.negative);
  for (const Piece *piece = all.first; piece < all.end; piece++) {
    if (piece->kind == PIECE_GENERAL || piece->kind == PIECE_TEXT) {
      add_general_number(writer, digits);
    } else {
      buffer_add(&writer->buffer, piece->text);
    }
  }
}

static bool has_placeholder(Field field, char sign) {
  for (const Piece *piece = field.first; piece < field.end; piece++) {
    if (piece->kind == PIECE_PLACEHOLDER && piece->text.bytes[0] == sign) return true;
  }
  return false;
}

// Spaces as wide as the field, where a fraction is left out or a # has nothing to write.
static void add_blanks(Writer *writer, Field field) {
  for (const Piece *piece = field.first; piece < field.end; piece++) {
    if (piece->kind == PIECE_PLACEHOLDER && piece->text.bytes[0] == '#') continue;
    buffer_repeat(&writer->buffer, TEXT(" "), utf8_count(piece->text));
  }
}

// Its digits stand against the bar, so spaces follow them, while zeros must lead.
static void add_denominator(Writer *writer, Field field, int64_t denominator) {
  size_t start = writer->buffer.length;
  add_integer(writer, field, denominator);
  char *written = writer->buffer.bytes + start;
  size_t length = writer->buffer.length - start;
  size_t kept = 0;
  for (size_t i = 0; i < length; i++) {
    if (written[i] != ' ') written[kept++] = written[i];
  }
  memset(written + kept, ' ', length - kept);
}

static void add_fraction(Writer *writer, Digits digits) {
  Context *context = writer->buffer.context;
  const Section *section = writer->section;
  digits = digits_without_noise(context, digits, 0);
  int64_t largest = integer_powers_of_ten[section->denominator.placeholders] - 1;
  Fraction fraction = section->fixed_denominator
                          ? fraction_over(context, digits, section->fixed_denominator)
                          : fraction_near(context, digits, largest);
  if (section->whole.placeholders == 0) fraction = fraction_improper(context, fraction);
  bool has_whole = fraction.whole.text.length > 0;
  bool has_numerator = fraction.numerator.text.length > 0;
  bool is_left_out = !has_numerator && section->whole.placeholders > 0 &&
                     !has_placeholder(section->numerator, '0');
  add_minus(writer, digits.negative);
  add_whole(writer, section->whole, !has_whole && is_left_out ? WRITTEN_ZERO : fraction.whole,
            section->groups);
  if (!is_left_out) {
    add_literals(writer, section->gap);
    add_whole(writer, section->numerator, has_numerator ? fraction.numerator : WRITTEN_ZERO, false);
    add_literals(writer, section->bar);
    if (section->fixed_denominator) {
      add_literals(writer, section->denominator);
    } else {
      add_denominator(writer, section->denominator, fraction.denominator);
    }
  } else if (has_placeholder(section->all, '?')) {
    add_blanks(writer, (Field){section->gap.first, section->denominator.end, 0});
  }
  add_literals(writer, section->suffix);
}

static ALWAYS_INLINE bool admits(const Section *section, Order order) {
  return section->condition.admits >> (order - ORDER_LESS) & 1;
}

static const Section *section_for(Context *context, const ExcelCode *code, Digits digits) {
  digits = digits_without_noise(context, digits, 0);
  for (const Section *section = code->sections; section < code->sections + code->count; section++) {
    if (admits(section, digits_compare(context, digits, section->condition.bound))) return section;
  }
  excel_refuse(context, code, "no section whose condition the number meets");
}

Text format_excel_digits(Context *context, const ExcelCode *code, Digits digits,
                         const Separators *separators) {
  digits.negative &= digits.text.length > 0;
  const Section *section = section_for(context, code, digits);
  if (section->all.first == section->all.end) return TEXT("");
  Writer writer = writer_for(context, section, separators);
  if (digits.text.length > 0) digits.exponent += section->scale;
  switch (section->style) {
  case STYLE_SCIENTIFIC: add_scientific(&writer, digits); break;
  case STYLE_FRACTION: add_fraction(&writer, digits); break;
  case STYLE_GENERAL: add_general(&writer, digits); break;
  default:
    if (section->all.placeholders == 0) {
      add_minus(&writer, rounded(&writer, digits, 0).negative);
      add_literals(&writer, section->all);
    } else {
      add_fixed(&writer, rounded(&writer, digits, (int64_t)section->decimals.placeholders));
    }
  }
  return buffer_finish(&writer.buffer);
}

// Takes a code without conditions, in which some section admits each sign.
static const Section *section_by_sign(const ExcelCode *code, Number number) {
  Order order = number_is_negative(number) ? ORDER_LESS : (Order)!number_is_zero(number);
  const Section *section = code->sections;
  while (!admits(section, order)) section++;
  return section;
}

Text format_excel(Context *context, const ExcelCode *code, Number number,
                  const Separators *separators) {
  DigitStore store;
  const Section *section = code->has_conditions ? NULL : section_by_sign(code, number);
  int64_t places = section ? (int64_t)section->decimals.placeholders : 0;
  int64_t units;
  if (!section || section->style != STYLE_FIXED || section->all.placeholders == 0 ||
      !round_to_units(number, places + section->scale, SPREADSHEET_ROUNDING, &units)) {
    if (!number_is_finite(number)) {
      fail(context, CODE_INVALID_ARGUMENTS, "%s has no digits",
           number_is_nan(number) ? "NaN" : "infinity");
    }
    spend_on_digits(context, number);
    return format_excel_digits(context, code, digits_of(number, &store), separators);
  }
  Writer writer = writer_for(context, section, separators);
  Digits digits = digits_of(number_integer(units), &store);
  if (units != 0) digits.exponent -= places;
  add_fixed(&writer, digits);
  return buffer_finish(&writer.buffer);
}
