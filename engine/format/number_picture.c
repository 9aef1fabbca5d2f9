// Checks and analyses a picture, as sections 4.7.3 and 4.7.4 of XPath Functions 3.1 define.
#include "format/number_picture_layout.h"

#include "base/utf8.h"
#include "format/excel.h"

const char *const decimal_format_names[FORMAT_PROPERTY_COUNT] = {"decimal-separator",
                                                                 "grouping-separator",
                                                                 "exponent-separator",
                                                                 "infinity",
                                                                 "minus-sign",
                                                                 "NaN",
                                                                 "percent",
                                                                 "per-mille",
                                                                 "zero-digit",
                                                                 "digit",
                                                                 "pattern-separator"};

static const char *const defaults[FORMAT_PROPERTY_COUNT] = {".", ",", "e", "Infinity", "-", "NaN",
                                                            "%", "‰", "0", "#",        ";"};

// A picture is read as a list of signs. Each is named by the property that spells it, and all ten
// digits by the zero.
typedef enum {
  POINT = FORMAT_DECIMAL_SEPARATOR,
  GROUPING = FORMAT_GROUPING_SEPARATOR,
  EXPONENT = FORMAT_EXPONENT_SEPARATOR,
  PERCENT = FORMAT_PERCENT,
  PER_MILLE = FORMAT_PER_MILLE,
  MANDATORY = FORMAT_ZERO_DIGIT,
  OPTIONAL = FORMAT_DIGIT,
  PATTERN = FORMAT_PATTERN_SEPARATOR,
  PASSIVE = FORMAT_PROPERTY_COUNT,
} SignKind;

static const SignKind spelled_signs[] = {POINT,     GROUPING, EXPONENT, PERCENT,
                                         PER_MILLE, OPTIONAL, PATTERN};

typedef struct {
  SignKind kind;
  const char *start;
} Sign;

// The signs from `first` up to `end`. Even the last has one after it, whose start is its end.
typedef struct {
  const Sign *first, *end;
} Signs;

typedef struct {
  Context *context;
  Text picture;
  Signs all, active, mantissa, whole, fraction, exponent;
  bool has_point, has_exponent;
} Parts;

static void check_digit_family(Context *context, NumberPicture *picture) {
  Text zero = picture->properties[FORMAT_ZERO_DIGIT];
  size_t end = 0;
  if (zero.length > 0) picture->zero = utf8_next(zero, &end);
  if (end == 0 || end < zero.length || picture->zero + 9 > UNICODE_LAST ||
      unicode_is_surrogate(picture->zero) || unicode_is_surrogate(picture->zero + 9)) {
    fail(context, CODE_INVALID_OPTION,
         "zero-digit must be one character, the first of ten in a row, not %s", QUOTED(zero));
  }
}

static void check_spelled_signs(Context *context, const NumberPicture *picture) {
  for (size_t i = 0; i < COUNT_OF(spelled_signs); i++) {
    const char *name = decimal_format_names[spelled_signs[i]];
    Text sign = picture->properties[spelled_signs[i]];
    size_t end = 0;
    spend_bytes(context, sign.length);
    if (sign.length == 0) fail(context, CODE_INVALID_OPTION, "%s cannot be empty", name);
    if (utf8_next(sign, &end) - picture->zero < 10) {
      fail(context, CODE_INVALID_OPTION, "%s cannot be %s, which reads as a digit", name,
           QUOTED(sign));
    }
    for (size_t j = 0; j < i; j++) {
      if (!text_equal(sign, picture->properties[spelled_signs[j]])) continue;
      fail(context, CODE_INVALID_OPTION, "%s and %s are both %s; give each its own character",
           decimal_format_names[spelled_signs[j]], name, QUOTED(sign));
    }
  }
}

// A property may have several characters, and the longest that matches wins.
static SignKind read_sign(Context *context, const NumberPicture *picture, Text text, size_t *at) {
  Text rest = text_slice(text, *at, text.length);
  SignKind kind = PASSIVE;
  size_t length = 0;
  for (size_t i = 0; i < COUNT_OF(spelled_signs); i++) {
    Text sign = picture->properties[spelled_signs[i]];
    if (sign.length <= length || sign.bytes[0] != rest.bytes[0]) continue;
    spend_bytes(context, sign.length);
    if (!text_starts_with(rest, sign)) continue;
    kind = spelled_signs[i];
    length = sign.length;
  }
  *at += length;
  return length == 0 && utf8_next(text, at) - picture->zero < 10 ? MANDATORY : kind;
}

static Signs read_signs(Context *context, const NumberPicture *picture, Text text) {
  spend(context, 16 + 4 * text.length);
  Sign *first = NEW_ARRAY(context, Sign, text.length + 1);
  Sign *sign = first;
  for (size_t at = 0; at < text.length; sign++) {
    sign->start = text.bytes + at;
    sign->kind = read_sign(context, picture, text, &at);
  }
  *sign = (Sign){PASSIVE, text.bytes + text.length};
  return (Signs){first, sign};
}

// The first sign of the kind, or the end.
static const Sign *find(Signs signs, SignKind kind) {
  while (signs.first < signs.end && signs.first->kind != kind) signs.first++;
  return signs.first;
}

static Signs from(Signs signs, const Sign *first) { return (Signs){first, signs.end}; }

static Signs after(Signs signs, const Sign *sign) { return from(signs, sign + (sign < signs.end)); }

static size_t count(Signs signs, SignKind kind) {
  size_t total = 0;
  for (const Sign *sign = signs.first; sign < signs.end; sign++) total += sign->kind == kind;
  return total;
}

// The exponent separator is active too, but only between two of these.
static bool is_active(const Sign *sign) {
  return sign->kind == MANDATORY || sign->kind == OPTIONAL || sign->kind == POINT ||
         sign->kind == GROUPING;
}

static Parts split(Context *context, Text picture, Signs all) {
  Parts parts = {.context = context, .picture = picture, .all = all, .active = all};
  Signs *active = &parts.active;
  while (active->first < active->end && !is_active(active->first)) active->first++;
  while (active->first < active->end && !is_active(active->end - 1)) active->end--;
  parts.mantissa = (Signs){active->first, find(*active, EXPONENT)};
  parts.exponent = after(*active, parts.mantissa.end);
  parts.has_exponent = parts.mantissa.end < active->end;
  parts.whole = (Signs){active->first, find(parts.mantissa, POINT)};
  parts.fraction = after(parts.mantissa, parts.whole.end);
  parts.has_point = parts.whole.end < parts.mantissa.end;
  return parts;
}

// Whether the fault is one that a spreadsheet allows (three sections, text among the digits, commas
// that scale, a signed exponent), or the picture has a spreadsheet's own signs.
static bool looks_like_excel_code(Context *context, Text picture, const char *code) {
  bool is_likely = strstr("D3080 D3086 D3087 D3088 D3089 D3093", code) != NULL;
  for (size_t i = 0; i < picture.length; i++) is_likely |= is_among(picture.bytes[i], "\"\\_*?[");
  return is_likely && is_excel_code(context, picture);
}

static _Noreturn COLD void refuse(const Parts *parts, const char *code, const char *fault,
                                  const Sign *sign) {
  const char *hint = looks_like_excel_code(parts->context, parts->picture, code)
                         ? "; format_excel ($formatExcel in JSONata) takes a spreadsheet's codes"
                         : "";
  fail(parts->context, code, "the picture %s has %s (its character %zu)%s", QUOTED(parts->picture),
       fault, utf8_count(text_between(parts->picture.bytes, sign->start)) + 1, hint);
}

// Refuses a sign of the kind `later` anywhere after one of the kind `earlier`.
static void forbid_order(const Parts *parts, Signs signs, SignKind earlier, SignKind later,
                         const char *code, const char *fault) {
  const Sign *sign = find(after(signs, find(signs, earlier)), later);
  if (sign < signs.end) refuse(parts, code, fault, sign);
}

static void forbid_pair(const Parts *parts, SignKind left, SignKind right, const char *code,
                        const char *fault) {
  for (const Sign *sign = parts->active.first; sign + 1 < parts->active.end; sign++) {
    if (sign[0].kind == left && sign[1].kind == right) refuse(parts, code, fault, sign + 1);
  }
}

static void check_exponent(const Parts *parts) {
  if (!parts->has_exponent) return;
  for (const Sign *sign = parts->exponent.first; sign < parts->exponent.end; sign++) {
    if (sign->kind != MANDATORY) {
      refuse(parts, "D3093", "something other than a mandatory digit in its exponent", sign);
    }
  }
  if (count(parts->all, PERCENT) + count(parts->all, PER_MILLE) > 0) {
    refuse(parts, "D3092", "an exponent as well as a percent or per-mille sign",
           parts->mantissa.end);
  }
}

static void check_grouping(const Parts *parts) {
  const char *beside_point = "a grouping separator beside the decimal separator";
  Signs whole = parts->whole;
  forbid_pair(parts, GROUPING, GROUPING, "D3089", "two grouping separators in a row");
  if (!parts->has_point && whole.first < whole.end && whole.end[-1].kind == GROUPING) {
    refuse(parts, "D3088", "a grouping separator with no digit after it", whole.end - 1);
  }
  forbid_pair(parts, GROUPING, POINT, "D3087", beside_point);
  forbid_pair(parts, POINT, GROUPING, "D3087", beside_point);
}

static void check_digits(const Parts *parts) {
  for (const Sign *sign = parts->mantissa.first; sign < parts->mantissa.end; sign++) {
    if (!is_active(sign)) refuse(parts, "D3086", "other text among its digits", sign);
  }
  if (count(parts->mantissa, MANDATORY) + count(parts->mantissa, OPTIONAL) > 0) return;
  bool is_only_text = parts->active.first == parts->active.end && parts->all.first < parts->all.end;
  refuse(parts, is_only_text ? "D3086" : "D3085", "no digit to stand for the number",
         parts->all.first);
}

// Of several faults JSONata reports the one with the highest code, so the checks run downward.
static void check(const Parts *parts) {
  const char *both = "both a percent and a per-mille sign";
  check_exponent(parts);
  forbid_order(parts, parts->fraction, OPTIONAL, MANDATORY, "D3091",
               "a mandatory digit after an optional one in its fraction");
  forbid_order(parts, parts->whole, MANDATORY, OPTIONAL, "D3090",
               "an optional digit after a mandatory one in its whole part");
  check_grouping(parts);
  check_digits(parts);
  forbid_order(parts, parts->all, PERCENT, PER_MILLE, "D3084", both);
  forbid_order(parts, parts->all, PER_MILLE, PERCENT, "D3084", both);
  forbid_order(parts, parts->all, PER_MILLE, PER_MILLE, "D3083", "a second per-mille sign");
  forbid_order(parts, parts->all, PERCENT, PERCENT, "D3082", "a second percent sign");
  forbid_order(parts, parts->all, POINT, POINT, "D3081", "a second decimal separator");
}

static PictureSide analyse_side(Context *context, Signs signs, bool is_whole) {
  PictureSide side = {.least = count(signs, MANDATORY)};
  side.most = side.least + count(signs, OPTIONAL);
  side.separated = memset(NEW_ARRAY(context, bool, side.most + 1), 0, side.most + 1);
  size_t digits = 0;
  for (const Sign *sign = signs.first; sign < signs.end; sign++) {
    if (sign->kind == GROUPING) {
      side.separated[is_whole ? side.most - digits : digits] = true;
    } else {
      digits++;
    }
  }
  return side;
}

// Grouping is regular when separators stand at all the multiples of one position and nowhere
// else. The position left of the first digit may go without.
static size_t regular_interval(const PictureSide *side) {
  size_t interval = 0;
  for (size_t position = 1; position <= side->most; position++) {
    if (interval == 0 && side->separated[position]) interval = position;
    bool is_due = interval > 0 && position % interval == 0;
    if (side->separated[position] ? !is_due : is_due && position < side->most) return 0;
  }
  return interval;
}

// Makes sure that every number shows a digit.
static void adjust_sizes(SubPicture *sub) {
  bool has_exponent = sub->exponent_digits > 0;
  if (sub->whole.least == 0 && sub->fraction.most == 0) {
    if (has_exponent) {
      sub->fraction.least = sub->fraction.most = 1;
    } else {
      sub->whole.least = 1;
    }
  }
  if (has_exponent && sub->whole.least == 0 && sub->whole.most > 0) sub->whole.least = 1;
  if (sub->whole.least == 0 && sub->fraction.least == 0) sub->fraction.least = 1;
}

static void prepare_shortcut(SubPicture *sub, const NumberPicture *compiled, const Parts *parts) {
  sub->is_plain = compiled->zero == '0' && !parts->has_exponent &&
                  compiled->properties[POINT].length == 1 &&
                  compiled->properties[GROUPING].length == 1 && sub->whole.least <= PLAIN_DIGITS &&
                  sub->fraction.most <= PLAIN_DIGITS && count(parts->fraction, GROUPING) == 0;
  for (size_t position = 0; position < PLAIN_DIGITS; position++) {
    sub->plain_groups |= (uint32_t)is_separated(&sub->whole, position) << position;
  }
}

static SubPicture analyse(Context *context, const NumberPicture *compiled, Text picture,
                          Signs signs) {
  Parts parts = split(context, picture, signs);
  check(&parts);
  SubPicture sub = {
      .sign = TEXT(""),
      .prefix = text_between(signs.first->start, parts.active.first->start),
      .suffix = text_between(parts.active.end->start, signs.end->start),
      .whole = analyse_side(context, parts.whole, true),
      .fraction = analyse_side(context, parts.fraction, false),
      .scale = (int)(2 * count(signs, PERCENT) + 3 * count(signs, PER_MILLE)),
      .exponent_digits = count(parts.exponent, MANDATORY),
  };
  sub.whole.interval = regular_interval(&sub.whole);
  sub.scaling_factor = sub.whole.least;
  adjust_sizes(&sub);
  prepare_shortcut(&sub, compiled, &parts);
  return sub;
}

const NumberPicture *number_picture_compile(Context *context, Text picture,
                                            const DecimalFormat *format) {
  NumberPicture *compiled = NEW(context, NumberPicture);
  for (size_t i = 0; i < FORMAT_PROPERTY_COUNT; i++) {
    Text given = format->properties[i];
    compiled->properties[i] = given.bytes ? given : text_of(defaults[i]);
  }
  compiled->unsigned_zero = format->unsigned_zero;
  check_digit_family(context, compiled);
  check_spelled_signs(context, compiled);
  Signs signs = read_signs(context, compiled, picture);
  forbid_order(&(Parts){.context = context, .picture = picture}, signs, PATTERN, PATTERN, "D3080",
               "more than two parts");
  const Sign *divider = find(signs, PATTERN);
  compiled->positive = analyse(context, compiled, picture, (Signs){signs.first, divider});
  if (divider < signs.end) {
    compiled->negative = analyse(context, compiled, picture, after(signs, divider));
  } else {
    compiled->negative = compiled->positive;
    compiled->negative.sign = compiled->properties[FORMAT_MINUS_SIGN];
  }
  return compiled;
}
