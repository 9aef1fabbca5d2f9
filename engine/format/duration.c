#include "format/duration.h"

#include "base/buffer.h"

static const struct {
  char letter;
  int milliseconds;
} parts[] = {
    {'d', MILLISECONDS_PER_DAY},
    {'h', 60 * MILLISECONDS_PER_MINUTE},
    {'m', MILLISECONDS_PER_MINUTE},
    {'s', 1000},
};

enum { MOST_DIGITS = 18 };

// Takes a number and the letter of that part off the front of `rest`, or leaves it and gives -1.
static int64_t take_part(Text *rest, size_t part) {
  Text text = *rest;
  int64_t count = 0;
  size_t at = 0;
  for (; at < text.length && at < MOST_DIGITS && is_digit(text.bytes[at]); at++) {
    count = count * 10 + (text.bytes[at] - '0');
  }
  if (at == 0 || count > LONGEST_DURATION / parts[part].milliseconds) return -1;
  int64_t length = count * parts[part].milliseconds;
  if (parts[part].letter == 's' && at + 1 < text.length && text.bytes[at] == '.' &&
      is_digit(text.bytes[at + 1])) {
    at++;
    for (int worth = 100; worth && at < text.length && is_digit(text.bytes[at]); worth /= 10) {
      length += (int64_t)(text.bytes[at++] - '0') * worth;
    }
  }
  if (at == text.length || text.bytes[at] != parts[part].letter) return -1;
  *rest = text_slice(text, at + 1, text.length);
  return length;
}

bool duration_read(Text text, int64_t *milliseconds) {
  bool negative = text_starts_with(text, TEXT("-"));
  Text rest = text_slice(text, negative, text.length);
  int64_t total = 0;
  for (size_t part = 0; part < COUNT_OF(parts); part++) {
    int64_t length = take_part(&rest, part);
    if (length < 0) continue;
    total += length;
    *milliseconds = negative ? -total : total;
    if (rest.length == 0) return total <= LONGEST_DURATION;
    if (rest.bytes[0] == ':') rest = text_slice(rest, 1, rest.length);
  }
  return false;
}

static void write_whole(Buffer *buffer, int64_t count) {
  size_t width = 1;
  for (int64_t rest = count; rest > 9; rest /= 10) width++;
  char *digits = buffer_extend(buffer, width);
  for (; width--; count /= 10) digits[width] = (char)('0' + count % 10);
}

Text duration_write(Context *context, int64_t milliseconds) {
  Buffer buffer = {.context = context};
  if (milliseconds < 0) buffer_add_byte(&buffer, '-');
  int64_t rest = milliseconds < 0 ? -milliseconds : milliseconds;
  for (size_t part = 0; part < COUNT_OF(parts); part++) {
    if (part > 0) buffer_add(&buffer, (Text){(char[]){parts[part - 1].letter, ':'}, 2});
    write_whole(&buffer, rest / parts[part].milliseconds);
    rest %= parts[part].milliseconds;
  }
  if (rest) buffer_add_byte(&buffer, '.');
  for (int worth = 100; rest; rest %= worth, worth /= 10) write_whole(&buffer, rest / worth);
  buffer_add_byte(&buffer, 's');
  return buffer_finish(&buffer);
}
