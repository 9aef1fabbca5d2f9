#include "format/words.h"

// A number is a row of blocks of twelve digits, with "trillion" between each two.
enum { BLOCK_DIGITS = 12 };
#define TRILLION INT64_C(1000000000000)

typedef struct {
  int64_t value;
  const char *cardinal, *ordinal;
} Word;

static const Word vocabulary[] = {
    {0, "zero", "zeroth"},
    {1, "one", "first"},
    {2, "two", "second"},
    {3, "three", "third"},
    {4, "four", "fourth"},
    {5, "five", "fifth"},
    {6, "six", "sixth"},
    {7, "seven", "seventh"},
    {8, "eight", "eighth"},
    {9, "nine", "ninth"},
    {10, "ten", "tenth"},
    {11, "eleven", "eleventh"},
    {12, "twelve", "twelfth"},
    {13, "thirteen", "thirteenth"},
    {14, "fourteen", "fourteenth"},
    {15, "fifteen", "fifteenth"},
    {16, "sixteen", "sixteenth"},
    {17, "seventeen", "seventeenth"},
    {18, "eighteen", "eighteenth"},
    {19, "nineteen", "nineteenth"},
    {20, "twenty", "twentieth"},
    {30, "thirty", "thirtieth"},
    {40, "forty", "fortieth"},
    {50, "fifty", "fiftieth"},
    {60, "sixty", "sixtieth"},
    {70, "seventy", "seventieth"},
    {80, "eighty", "eightieth"},
    {90, "ninety", "ninetieth"},
    {100, "hundred", "hundredth"},
    {1000, "thousand", "thousandth"},
    {1000000, "million", "millionth"},
    {1000000000, "billion", "billionth"},
    {TRILLION, "trillion", "trillionth"},
};

void word_write(Buffer *buffer, Text word, LetterCase letter_case) {
  char *out = buffer_extend(buffer, word.length);
  for (size_t i = 0; i < word.length; i++) {
    bool upper = letter_case == CASE_UPPER || (letter_case == CASE_TITLE && i == 0);
    out[i] = (char)(upper ? word.bytes[i] & ~0x20 : word.bytes[i]);
  }
}

bool starts_with_any_case(Text text, Text prefix) {
  if (text.length < prefix.length) return false;
  for (size_t i = 0; i < prefix.length; i++) {
    int difference = text.bytes[i] ^ prefix.bytes[i];
    if (difference && !(difference == 0x20 && is_letter(prefix.bytes[i]))) return false;
  }
  return true;
}

// Writing

typedef struct {
  Buffer *buffer;
  LetterCase letter_case;
  const Word *last; // the word last written, which an ordinal replaces; NULL at first
} Speller;

static const Word *largest_word_within(int64_t value) {
  const Word *word = &vocabulary[COUNT_OF(vocabulary) - 1];
  while (word->value > value) word--;
  return word;
}

static void say(Speller *speller, const char *joint, int64_t value) {
  if (speller->last) buffer_add(speller->buffer, text_of(joint));
  speller->last = largest_word_within(value);
  word_write(speller->buffer, text_of(speller->last->cardinal), speller->letter_case);
}

static const char *conjunction(const Speller *speller) {
  return speller->letter_case == CASE_UPPER ? " AND " : " and ";
}

// A value below 1000. `joint` stands before its first word.
static void say_group(Speller *speller, const char *joint, int64_t value) {
  if (value >= 100) {
    say(speller, joint, value / 100);
    say(speller, " ", 100);
    joint = conjunction(speller);
    value %= 100;
  }
  if (value) say(speller, joint, value);
  if (value > 20 && value % 10) say(speller, "-", value % 10);
}

static void say_block(Speller *speller, int64_t block) {
  for (int64_t scale = TRILLION / 1000; scale; scale /= 1000) {
    int64_t group = block / scale % 1000;
    if (group == 0) continue;
    say_group(speller, group * scale < 100 ? conjunction(speller) : ", ", group);
    if (scale > 1) say(speller, " ", scale);
  }
}

void words_write(Buffer *buffer, Digits whole, LetterCase letter_case, bool ordinal) {
  Speller speller = {buffer, letter_case, NULL};
  int64_t power = whole.text.length ? digits_magnitude(whole) : 0;
  spend(buffer->context, (size_t)power * 4);
  for (int64_t block = 0; power--;) {
    block = block * 10 + digits_at(whole, power);
    if (power % BLOCK_DIGITS) continue;
    say_block(&speller, block);
    if (power) say(&speller, " ", TRILLION);
    block = 0;
  }
  if (!speller.last) say(&speller, "", 0);
  if (!ordinal) return;
  buffer->length -= strlen(speller.last->cardinal);
  word_write(buffer, text_of(speller.last->ordinal), letter_case);
}

// Reading

typedef struct {
  Buffer digits; // of the finished blocks
  int64_t block; // the finished groups of the present block
  int64_t scale; // of the last of those groups
  int64_t group; // what has been read since
  int64_t room;  // a word that adds to the group must be worth less than this
} Tally;

static bool is_word(Text text, const char *word) {
  return starts_with_any_case(text, text_of(word)) && text.length == strlen(word);
}

// An ordinal is known only as the last word.
static const Word *find_word(Text text, bool last) {
  for (const Word *word = vocabulary; word < vocabulary + COUNT_OF(vocabulary); word++) {
    if (is_word(text, word->cardinal) || (last && is_word(text, word->ordinal))) return word;
  }
  return NULL;
}

// "Nineteen hundred" is taken, so the first part of a number may outgrow its group or block.
static bool end_group(Tally *tally, int64_t scale) {
  bool first = tally->digits.length == 0 && tally->block == 0;
  if (!first && tally->group * scale >= tally->scale) return false;
  tally->block += tally->group * scale;
  tally->scale = scale;
  tally->group = 0;
  tally->room = 100;
  return true;
}

static bool end_block(Tally *tally) {
  if (!end_group(tally, 1)) return false;
  if (tally->digits.length == 0 && tally->block == 0) return false;
  size_t count = BLOCK_DIGITS + (tally->digits.length == 0);
  char *out = buffer_extend(&tally->digits, count);
  for (; count--; tally->block /= 10) out[count] = (char)('0' + tally->block % 10);
  tally->scale = TRILLION;
  return true;
}

static bool count_word(Tally *tally, int64_t value) {
  if (value == TRILLION) return end_block(tally);
  if (value > 100) return tally->group > 0 && value < tally->scale && end_group(tally, value);
  if (value == 100) {
    if (tally->group == 0 || tally->group >= 100) return false;
    tally->group *= 100;
    tally->room = 100;
    return true;
  }
  if (value == 0 || value >= tally->room) return false;
  tally->group += value;
  tally->room = value >= 20 ? 10 : 0;
  return true;
}

// Steps over what stands between two words: a hyphen, or a space with a comma or "and".
static size_t joint_length(Text rest) {
  static const char *const joints[] = {", and ", " and ", ", ", " ", "-"};
  for (size_t i = 0; i < COUNT_OF(joints); i++) {
    if (starts_with_any_case(rest, text_of(joints[i]))) return strlen(joints[i]);
  }
  return 0;
}

bool words_read(Context *context, Text text, Digits *whole) {
  Tally tally = {.digits = {.context = context}, .scale = TRILLION, .room = 100};
  for (size_t start = 0;;) {
    size_t end = start;
    while (end < text.length && is_letter(text.bytes[end])) end++;
    spend(context, COUNT_OF(vocabulary) + (end - start));
    const Word *word = find_word(text_slice(text, start, end), end == text.length);
    if (word == vocabulary && end - start == text.length) {
      *whole = digits_make(TEXT(""), 0, false);
      return true;
    }
    if (!word || !count_word(&tally, word->value)) return false;
    if (end == text.length) break;
    start = end + joint_length(text_slice(text, end, text.length));
  }
  if (!end_block(&tally)) return false;
  *whole = digits_make(buffer_finish(&tally.digits), 0, false);
  return true;
}
