#include "format/date_format.h"

#include "format/date_picture.h"

// A token comes before those that it starts with.
static const struct {
  const char *token, *specifier;
} tokens[] = {
    {"yyyy", "%Y"}, {"MMMM", "%B"}, {"MMM", "%b"}, {"MM", "%m"},   {"dd", "%d"},
    {"HH", "%H"},   {"mm", "%M"},   {"ss", "%S"},  {"EEEE", "%A"}, {"EEE", "%a"},
};

// What follows the %, and the picture or the format that it stands for.
typedef struct {
  const char *name, *picture;
  char lead;
  const char *format;
} Specifier;

static const Specifier specifiers[] = {
    {"Y", .picture = "[Y0001,*-6]"},
    {"y", .picture = "[Y01]"},
    {"m", .picture = "[M01]"},
    {"B", .picture = "[MNn]"},
    {"b", .picture = "[MNn,*-3]"},
    {"h", .format = "%b"},
    {"d", .picture = "[D01]"},
    {"e", .picture = "[D1]", .lead = ' '},
    {"j", .picture = "[d001]"},
    {"A", .picture = "[FNn]"},
    {"a", .picture = "[FNn,*-3]"},
    {"u", .picture = "[F1]"},
    {"G", .picture = "[X0001]"},
    {"V", .picture = "[W01]"},
    {"H", .picture = "[H01]"},
    {"k", .picture = "[H1]", .lead = ' '},
    {"I", .picture = "[h01]"},
    {"l", .picture = "[h1]", .lead = ' '},
    {"p", .picture = "[PN]"},
    {"P", .picture = "[Pn]"},
    {"M", .picture = "[m01]"},
    {"S", .picture = "[s01]"},
    {"f", .format = "%9f"},
    {"3f", .picture = "[f,3-3]"},
    {"6f", .picture = "[f,6-6]"},
    {"9f", .picture = "[f,9-9]"},
    {".f", .picture = "[f,3-3]", .lead = '.'},
    {".3f", .format = ".%3f"},
    {".6f", .format = ".%6f"},
    {".9f", .format = ".%9f"},
    {"z", .picture = "[Z0001]"},
    {":z", .picture = "[Z01:01]"},
    {"F", .format = "%Y-%m-%d"},
    {"D", .format = "%m/%d/%y"},
    {"x", .format = "%D"},
    {"v", .format = "%e-%b-%Y"},
    {"R", .format = "%H:%M"},
    {"T", .format = "%R:%S"},
    {"X", .format = "%T"},
    {"r", .format = "%I:%M:%S %p"},
    {"c", .format = "%a %b %e %T %Y"},
    {"+", .format = "%FT%T%.f%:z"},
    {"t", .picture = "\t"},
    {"n", .picture = "\n"},
    {"%", .picture = "%"},
};

static void add_format(Context *context, DatePicture *picture, Text format);

static const Specifier *find_specifier(Text text) {
  for (size_t i = 0; i < COUNT_OF(specifiers); i++) {
    if (text_starts_with(text, text_of(specifiers[i].name))) return &specifiers[i];
  }
  return NULL;
}

// A minus sign asks for no padding, an underscore for spaces and a zero for zeros.
static bool pad(Marker *marker, char padding) {
  DigitPattern *digits = &marker->number.digits;
  size_t width = marker->lead ? 2 : digits->mandatory;
  if (marker->kind != MARKER_NUMBER || (padding == '_' && width != 2)) return false;
  digits->mandatory = padding == '0' ? width : 1;
  marker->lead = padding == '_' ? ' ' : 0;
  return true;
}

// Adds the specifier that `text` starts with, and gives its length.
static size_t add_specifier(Context *context, DatePicture *picture, Text text) {
  size_t start = text.length > 1 && is_among(text.bytes[1], "-_0") ? 2 : 1;
  const Specifier *specifier = find_specifier(text_slice(text, start, text.length));
  if (specifier && specifier->picture) {
    date_picture_add(context, picture, text_of(specifier->picture));
    Marker *marker = &picture->markers[picture->count - 1];
    marker->is_specifier = true;
    marker->lead = specifier->lead;
    if (start == 1 || pad(marker, text.bytes[1])) return start + strlen(specifier->name);
  } else if (specifier && start == 1) {
    add_format(context, picture, text_of(specifier->format));
    return start + strlen(specifier->name);
  }
  fail(context, CODE_INVALID_ARGUMENTS,
       "the date format %s has no known specifier at %s: use such as %%Y, %%m, %%d, %%H, %%M and "
       "%%S, or %%%% for a percent sign",
       QUOTED(picture->text), QUOTED(text));
}

// Adds what `text` starts with, and gives its length.
static size_t add_piece(Context *context, DatePicture *picture, Text text) {
  if (text.bytes[0] == '%') return add_specifier(context, picture, text);
  for (size_t i = 0; i < COUNT_OF(tokens); i++) {
    if (!text_starts_with(text, text_of(tokens[i].token))) continue;
    add_specifier(context, picture, text_of(tokens[i].specifier));
    return strlen(tokens[i].token);
  }
  size_t end = 1;
  while (end < text.length && text.bytes[end] != '%' && !is_letter(text.bytes[end])) end++;
  Marker literal = {.kind = MARKER_LITERAL, .text = text_slice(text, 0, end)};
  PUSH(context, picture->markers, picture->count, picture->capacity, literal);
  return end;
}

static void add_format(Context *context, DatePicture *picture, Text format) {
  enum { STEPS_PER_PIECE = 16 };
  for (size_t at = 0; at < format.length;) {
    spend(context, STEPS_PER_PIECE);
    at += add_piece(context, picture, text_slice(format, at, format.length));
  }
}

const DatePicture *date_format_compile(Context *context, Text format) {
  DatePicture *picture = date_picture_new(context, format, CODE_INVALID_ARGUMENTS);
  add_format(context, picture, format);
  return picture;
}

static Text stray_token_in(Text word) {
  Text stray = TEXT("");
  for (size_t at = 0, end = 0; at < word.length; at = end) {
    char letter = word.bytes[at];
    while (end < word.length && word.bytes[end] == letter) end++;
    if (!is_among(letter, "YyMDdHhmsST")) return TEXT("");
    bool is_stray = end - at > 1 && (is_among(letter, "YDhS") || (letter == 'y' && end - at != 4));
    if (is_stray && stray.length == 0) stray = text_slice(word, at, end);
  }
  return stray;
}

Text date_format_stray_token(Text format) {
  Text stray = TEXT("");
  for (size_t at = 0, end = 0; at < format.length && stray.length == 0; at = end) {
    while (end < format.length && is_letter(format.bytes[end])) end++;
    stray = stray_token_in(text_slice(format, at, end));
    end += end < format.length && format.bytes[end] == '%' ? 2 : 1;
  }
  return stray;
}

static bool has_field(const DatePicture *picture, Field field) {
  for (size_t i = 0; i < picture->count; i++) {
    const Component *component = picture->markers[i].component;
    if (component && component->field == field) return true;
  }
  return false;
}

bool date_format_read(Context *context, const DatePicture *format, Text text, int zone,
                      int64_t *milliseconds) {
  if (!has_field(format, FIELD_YEAR)) {
    fail(context, CODE_INVALID_ARGUMENTS, "the date format %s has no year: write it yyyy or %%Y",
         QUOTED(format->text));
  }
  if (!parse_date(context, format, text, (Clock){0}, milliseconds)) return false;
  if (!has_field(format, FIELD_ZONE)) *milliseconds -= (int64_t)zone * MILLISECONDS_PER_MINUTE;
  return moment_is_in_range(*milliseconds);
}
