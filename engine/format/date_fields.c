#include "format/date_fields.h"

#include "base/utf8.h"
#include "format/zone.h"

enum {
  STEPS_PER_TRY = 8,
  SPARE_DIGITS = 32,
  // In bytes.
  LONGEST_NAME = 9,
  LONGEST_ZONE = 24,
  LONGEST_WORDS = 96,
  LONGEST_NUMERAL = 300,
  SHORT_NAME = 3,
};

static bool is_digits(const Marker *marker) {
  return marker->kind == MARKER_FRACTION ||
         (marker->kind == MARKER_NUMBER && marker->number.numbering == NUMBERING_DIGITS);
}

// Whether nothing but their widths tells a marker from the next.
static bool runs_into_next(const DatePicture *picture, size_t index) {
  const Marker *marker = &picture->markers[index];
  return index + 1 < picture->count && is_digits(marker) && !marker->number.ordinal &&
         is_digits(marker + 1) && marker[1].lead != '.';
}

static size_t usual_digits(const Marker *marker) {
  int most = marker->component->most;
  bool is_cut = marker->kind == MARKER_FRACTION || marker->component->field == FIELD_YEAR;
  if (marker->is_specifier && most > 999 && marker->most_width > 2) return 4;
  if (is_cut && marker->most_width != ANY_WIDTH) return marker->most_width;
  size_t digits = most > 999 ? 4 : most > 99 ? 3 : most > 9 ? 2 : 1;
  return digits > marker->number.digits.mandatory ? digits : marker->number.digits.mandatory;
}

// The bytes that up to `most` digits take, with separators where the pattern has any.
static size_t span_of_digits(const DigitPattern *pattern, Text text, size_t most) {
  size_t end = 0;
  for (; most && end < text.length; most--) {
    size_t next = end;
    bool found = digit_pattern_value(pattern, utf8_next(text, &next)) >= 0;
    if (!found && pattern->separators && next < text.length) {
      found = digit_pattern_value(pattern, utf8_next(text, &next)) >= 0;
    }
    if (!found) break;
    end = next;
  }
  return end;
}

static size_t span_of_letters(Text text, const char *others, size_t most) {
  size_t end = 0;
  for (; end < most && end < text.length; end++) {
    char c = text.bytes[end];
    if (digit_value(c) == 36 && !is_among(c, others)) break;
  }
  return end;
}

// A bound on the bytes of `text` that a marker can take.
static size_t longest_span(const Marker *marker, Text text, bool crowded) {
  if (marker->kind == MARKER_ZONE) return LONGEST_ZONE;
  if (marker->kind == MARKER_NAME) return span_of_letters(text, "-", LONGEST_NAME);
  if (marker->number.numbering == NUMBERING_WORDS) {
    return span_of_letters(text, " ,-", LONGEST_WORDS);
  }
  if (!is_digits(marker)) return span_of_letters(text, "", LONGEST_NUMERAL);
  size_t most = usual_digits(marker) + (crowded ? 0 : SPARE_DIGITS);
  return span_of_digits(&marker->number.digits, text, most) + (marker->number.ordinal ? 2 : 0);
}

// A name is known whole, as the marker cuts it, and by its first three letters.
static bool read_name(const Marker *marker, Text text, int *value) {
  for (*value = 1; *value <= marker->component->most; (*value)++) {
    Text name = text_of(marker->component->names[*value - 1]);
    bool fits = text.length == name.length || text.length == marker->most_width ||
                text.length == SHORT_NAME;
    if (fits && starts_with_any_case(name, text)) return true;
  }
  return false;
}

static bool read_fraction(const DigitPattern *pattern, Text text, int *milliseconds) {
  *milliseconds = 0;
  size_t count = 0;
  int worth = 100;
  for (size_t offset = 0; offset < text.length; count++, worth /= 10) {
    uint32_t code = utf8_next(text, &offset);
    if (code == digit_pattern_separator(pattern, count) && offset < text.length) {
      code = utf8_next(text, &offset);
    }
    int digit = digit_pattern_value(pattern, code);
    if (digit < 0) return false;
    *milliseconds += digit * worth;
  }
  return count > 0;
}

// In a picture a year of two digits lies in the 1900s, as in JavaScript. A format says which it
// wants: four digits, or two for a year from 1970 to 2069.
static bool complete_year(const Marker *marker, Text text, int *year) {
  bool is_short = marker->most_width <= 2;
  if (marker->is_specifier) {
    if (is_short) *year += *year < 70 ? 2000 : 1900;
    return is_short ? text.length <= 2 : text.length >= 4;
  }
  if (*year < 100 && (is_short || (is_digits(marker) && utf8_count(text) <= 2))) *year += 1900;
  return true;
}

static bool read_number(Context *context, const Marker *marker, Text text, int *value) {
  Scratch scratch = scratch_begin(context);
  Digits whole;
  int64_t integer = 0;
  bool fits = integer_read(context, &marker->number, text, &whole) &&
              digits_to_integer(whole, &integer) && integer >= marker->component->least &&
              integer <= marker->component->most;
  scratch_end(context, &scratch);
  *value = (int)integer;
  return fits && (marker->component->field != FIELD_YEAR || complete_year(marker, text, value));
}

static bool read_value(Context *context, const Marker *marker, Text text, int *value) {
  spend(context, STEPS_PER_TRY + text.length);
  if (marker->kind == MARKER_ZONE) return zone_read(marker, text, value);
  if (marker->kind == MARKER_NAME) return read_name(marker, text, value);
  if (marker->kind == MARKER_FRACTION) return read_fraction(&marker->number.digits, text, value);
  return read_number(context, marker, text, value);
}

// Steps over the spaces that fill a marker's least width.
static size_t padded_end(const Marker *marker, Text text, size_t end) {
  if (is_digits(marker)) return end;
  size_t width = utf8_count(text_slice(text, 0, end));
  for (; width < marker->least_width && end < text.length && text.bytes[end] == ' '; width++) end++;
  return end;
}

static bool read_from(Context *context, const DatePicture *picture, size_t index, Text text,
                      Moment *moment) {
  check_stack(context);
  for (; index < picture->count && picture->markers[index].kind == MARKER_LITERAL; index++) {
    Text literal = picture->markers[index].text;
    spend(context, literal.length);
    if (!starts_with_any_case(text, literal)) return false;
    text = text_slice(text, literal.length, text.length);
  }
  if (index == picture->count) return text.length == 0;
  const Marker *marker = &picture->markers[index];
  if (marker->lead && text_starts_with(text, (Text){&marker->lead, 1})) {
    text = text_slice(text, 1, text.length);
  } else if (marker->lead == '.') {
    return read_from(context, picture, index + 1, text, moment);
  }
  bool crowded = runs_into_next(picture, index);
  bool needs_width = crowded || (index > 0 && runs_into_next(picture, index - 1));
  size_t longest = longest_span(marker, text, crowded);
  for (size_t end = (longest < text.length ? longest : text.length) + 1; end--;) {
    if (end < text.length && utf8_is_continuation(text.bytes[end])) continue;
    Text own = text_slice(text, 0, end);
    if (needs_width && utf8_count(own) < marker->number.digits.mandatory) break;
    if (!read_value(context, marker, own, &moment->fields[marker->component->field])) continue;
    Text rest = text_slice(text, end, text.length);
    size_t padded = padded_end(marker, text, end);
    if (padded > end &&
        read_from(context, picture, index + 1, text_slice(text, padded, text.length), moment)) {
      return true;
    }
    if (read_from(context, picture, index + 1, rest, moment)) return true;
  }
  return false;
}

bool date_fields_read(Context *context, const DatePicture *picture, Text text, Moment *moment) {
  return read_from(context, picture, 0, text, moment);
}
