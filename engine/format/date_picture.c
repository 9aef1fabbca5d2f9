#include "format/date_picture.h"

enum { LONGEST_PICTURE = 65536, WIDEST_MARKER = 1000, MOST_YEAR = 275760, STEPS_PER_MARKER = 16 };

static const char *const months[] = {"january",   "february", "march",    "april",
                                     "may",       "june",     "july",     "august",
                                     "september", "october",  "november", "december"};
static const char *const weekdays[] = {"monday", "tuesday",  "wednesday", "thursday",
                                       "friday", "saturday", "sunday"};
static const char *const halves_of_day[] = {"am", "pm"};
static const char *const eras[] = {"ISO", "-"};

static const Component components[] = {
    {'Y', FIELD_YEAR, "1", 0, MOST_YEAR, NULL},  {'M', FIELD_MONTH, "1", 1, 12, months},
    {'D', FIELD_DAY, "1", 1, 31, NULL},          {'d', FIELD_DAY_OF_YEAR, "1", 1, 366, NULL},
    {'F', FIELD_WEEKDAY, "n", 1, 7, weekdays},   {'W', FIELD_WEEK_OF_YEAR, "1", 1, 53, NULL},
    {'w', FIELD_WEEK_OF_MONTH, "1", 1, 5, NULL}, {'X', FIELD_WEEK_YEAR, "1", 0, MOST_YEAR, NULL},
    {'x', FIELD_WEEK_MONTH, "1", 1, 12, months}, {'H', FIELD_HOUR, "1", 0, 24, NULL},
    {'h', FIELD_CLOCK_HOUR, "1", 0, 12, NULL},   {'P', FIELD_HALF_OF_DAY, "n", 1, 2, halves_of_day},
    {'m', FIELD_MINUTE, "01", 0, 59, NULL},      {'s', FIELD_SECOND, "01", 0, 59, NULL},
    {'f', FIELD_FRACTION, "1", 0, 999, NULL},    {'Z', FIELD_ZONE, "01:01", 0, 0, NULL},
    {'z', FIELD_ZONE, "01:01", 0, 0, NULL},      {'C', FIELD_CALENDAR, "n", 1, 1, eras},
    {'E', FIELD_ERA, "n", 1, 2, eras},
};

static const Component *find_component(Context *context, Text marker) {
  for (size_t i = 0; marker.length && i < COUNT_OF(components); i++) {
    if (components[i].letter == marker.bytes[0]) return &components[i];
  }
  fail(context, "D3132",
       "the marker %s starts with no component of a date: use one of Y M D d F W w X x H h P m s f "
       "Z z C E",
       QUOTED(marker));
}

// Leaves the width as it is for a star, and makes it 0 for anything but a number.
static bool read_width(Context *context, const Marker *marker, Text text, size_t *width) {
  if (text_is(text, "*")) return true;
  *width = 0;
  for (size_t i = 0; i < text.length; i++) {
    if (!is_digit(text.bytes[i])) return false;
    *width = *width * 10 + digit_value(text.bytes[i]);
    if (*width > WIDEST_MARKER) {
      fail_limit(context, "the marker %s asks for a width above %d", QUOTED(marker->text),
                 WIDEST_MARKER);
    }
  }
  return *width > 0;
}

static void read_widths(Context *context, Marker *marker, Text text) {
  size_t dash = text_find(text, TEXT("-"), 0);
  Text least = dash == TEXT_NOT_FOUND ? text : text_slice(text, 0, dash);
  Text most = dash == TEXT_NOT_FOUND ? TEXT("*") : text_slice(text, dash + 1, text.length);
  if (!read_width(context, marker, least, &marker->least_width) ||
      !read_width(context, marker, most, &marker->most_width) ||
      marker->least_width > marker->most_width) {
    fail(context, "D3130",
         "the marker %s has the width %s after its last comma: use least or least-most, each a * "
         "or a number from 1",
         QUOTED(marker->text), QUOTED(text));
  }
}

static size_t larger(size_t left, size_t right) { return left > right ? left : right; }

static void present_as_name(Context *context, Marker *marker, Text token) {
  if (!marker->component->names) {
    fail(context, "D3133", "the marker %s asks for a name, which only M, x, F, P, C and E have",
         QUOTED(marker->text));
  }
  marker->kind = MARKER_NAME;
  marker->number.letter_case = text_is(token, "N")    ? CASE_UPPER
                               : text_is(token, "Nn") ? CASE_TITLE
                                                      : CASE_LOWER;
}

// A zone has no name that follows from its offset, so all but digits and Z mean the default.
static void present_as_zone(Context *context, Marker *marker, Text token) {
  DigitPattern *digits = &marker->number.digits;
  marker->kind = MARKER_ZONE;
  marker->military = text_is(token, "Z");
  if (!digit_pattern_compile(context, token, false, digits)) {
    digit_pattern_compile(context, text_of(marker->component->presentation), false, digits);
  }
  if (digits->signs > 4) {
    fail(context, "D3134", "the marker %s has more than four digits for a time zone",
         QUOTED(marker->text));
  }
}

// A pattern of one digit takes as many as the fraction has.
static void fit_fraction(Marker *marker) {
  DigitPattern *digits = &marker->number.digits;
  marker->kind = MARKER_FRACTION;
  digits->mandatory = larger(digits->mandatory, marker->least_width);
  if (marker->most_width != ANY_WIDTH) {
    marker->most_width = larger(marker->most_width, digits->signs);
  } else if (digits->signs > 1) {
    marker->most_width = larger(digits->mandatory, digits->signs);
  }
}

// A year keeps its last digits only: as many as the width allows, or as a pattern of two or more.
static void fit_digits(Marker *marker) {
  DigitPattern *digits = &marker->number.digits;
  digits->mandatory = larger(digits->mandatory, marker->least_width);
  if (marker->component->field != FIELD_YEAR) return;
  size_t signs = larger(digits->mandatory, digits->signs);
  if (marker->most_width == ANY_WIDTH && signs > 1) marker->most_width = signs;
  if (digits->mandatory > marker->most_width) digits->mandatory = marker->most_width;
}

// An unknown token means the component's default.
static void present(Context *context, Marker *marker, Text token, bool ordinal) {
  Field field = marker->component->field;
  bool has_only_names = field == FIELD_HALF_OF_DAY || field == FIELD_ERA || field == FIELD_CALENDAR;
  if (field == FIELD_ZONE) {
    present_as_zone(context, marker, token);
  } else if (has_only_names || text_is(token, "n") || text_is(token, "N") || text_is(token, "Nn")) {
    present_as_name(context, marker, token);
  } else if (field == FIELD_FRACTION &&
             digit_pattern_compile(context, token, true, &marker->number.digits)) {
    fit_fraction(marker);
  } else if (integer_picture_of_token(context, token, &marker->number)) {
    marker->number.ordinal = ordinal;
    if (marker->number.numbering == NUMBERING_DIGITS) fit_digits(marker);
  } else {
    present(context, marker, text_of(marker->component->presentation), ordinal);
  }
}

static Text without_spaces(Context *context, Text text) {
  char *kept = allocate(context, text.length);
  size_t length = 0;
  for (size_t i = 0; i < text.length; i++) {
    char c = text.bytes[i];
    if (!is_strict_space(c)) kept[length++] = c;
  }
  return (Text){kept, length};
}

static void compile_marker(Context *context, Marker *marker) {
  spend(context, STEPS_PER_MARKER);
  Text whole = without_spaces(context, marker->text);
  marker->component = find_component(context, whole);
  marker->most_width = ANY_WIDTH;
  Text token = text_slice(whole, 1, whole.length);
  size_t comma = text_find_last(token, ',');
  if (comma != TEXT_NOT_FOUND) {
    read_widths(context, marker, text_slice(token, comma + 1, token.length));
    token = text_slice(token, 0, comma);
  }
  // The second modifier. An "a" alone is the numbering a, b, c.
  int last = token.length ? token.bytes[token.length - 1] : 0;
  if (last == 'o' || last == 'c' || last == 't' || (last == 'a' && token.length > 1))
    token.length--;
  marker->zero_is_z = last == 't';
  present(context, marker, token.length ? token : text_of(marker->component->presentation),
          last == 'o');
}

// Takes a marker, a doubled bracket or a run of other text off the front of `rest`.
static Marker take_marker(Context *context, Text picture, Text *rest) {
  Text text = *rest;
  char first = text.bytes[0];
  size_t end = 1;
  if (first != '[' && first != ']') {
    while (end < text.length && text.bytes[end] != '[' && text.bytes[end] != ']') end++;
    *rest = text_slice(text, end, text.length);
    return (Marker){.kind = MARKER_LITERAL, .text = text_slice(text, 0, end)};
  }
  if (text.length > 1 && text.bytes[1] == first) {
    *rest = text_slice(text, 2, text.length);
    return (Marker){.kind = MARKER_LITERAL, .text = text_slice(text, 0, 1)};
  }
  end = text_find(text, TEXT("]"), 0);
  if (end == 0 || end == TEXT_NOT_FOUND) {
    fail(context, "D3135",
         "the picture %s has a %c without its partner, before %s: double a bracket to write one",
         QUOTED(picture), first, QUOTED(text_slice(text, 1, text.length)));
  }
  *rest = text_slice(text, end + 1, text.length);
  return (Marker){.kind = MARKER_NUMBER, .text = text_slice(text, 1, end)};
}

DatePicture *date_picture_new(Context *context, Text text, const char *gap_code) {
  if (text.length > LONGEST_PICTURE) {
    fail_limit(context, "the picture %s is longer than %d bytes", QUOTED(text), LONGEST_PICTURE);
  }
  spend(context, text.length);
  DatePicture *picture = NEW(context, DatePicture);
  *picture = (DatePicture){.text = text, .gap_code = gap_code};
  return picture;
}

void date_picture_add(Context *context, DatePicture *picture, Text markers) {
  size_t first = picture->count;
  for (Text rest = markers; rest.length;) {
    Marker marker = take_marker(context, markers, &rest);
    PUSH(context, picture->markers, picture->count, picture->capacity, marker);
  }
  // Only now, so that a fault in the brackets is the one reported.
  for (size_t i = first; i < picture->count; i++) {
    if (picture->markers[i].kind != MARKER_LITERAL) compile_marker(context, &picture->markers[i]);
  }
}

const DatePicture *date_picture_compile(Context *context, Text picture) {
  DatePicture *compiled = date_picture_new(context, picture, "D3136");
  date_picture_add(context, compiled, picture);
  return compiled;
}
