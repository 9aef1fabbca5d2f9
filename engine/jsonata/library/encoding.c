// Base 64, and the percent escapes of URLs.
#include "base/buffer.h"
#include "base/utf8.h"
#include "jsonata/library/library.h"

static const char base64_digits[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

// The first argument, paid for.
static Text encoded_subject(const Invocation *call) {
  spend(call->context, argument(call, 0).length);
  return text_argument(call, 0);
}

typedef struct {
  uint32_t bits;
  unsigned count;
} BitQueue;

static void encode_byte(Buffer *out, BitQueue *queue, uint32_t byte) {
  queue->bits = queue->bits << 8 | (byte & 0xFF);
  for (queue->count += 8; queue->count >= 6; queue->count -= 6) {
    buffer_add_byte(out, base64_digits[queue->bits >> (queue->count - 6) & 63]);
  }
}

// As in the reference, each UTF-16 code unit stands for its low byte, which suits Latin-1 alone.
static Value run_base64_encode(const Invocation *call) {
  Text text = encoded_subject(call);
  Buffer out = {.context = call->context};
  BitQueue queue = {0};
  for (size_t at = 0; at < text.length;) {
    uint32_t code = utf8_next(text, &at);
    if (code > 0xFFFF) encode_byte(&out, &queue, (code - 0x10000) >> 10);
    encode_byte(&out, &queue, code);
  }
  if (queue.count > 0) buffer_add_byte(&out, base64_digits[queue.bits << (6 - queue.count) & 63]);
  while (out.length % 4 != 0) buffer_add_byte(&out, '=');
  return value_string(buffer_finish(&out));
}

// Takes the URL-safe digits too, and passes over anything that is no digit.
static Value run_base64_decode(const Invocation *call) {
  Text text = encoded_subject(call);
  Buffer out = {.context = call->context};
  BitQueue queue = {0};
  for (size_t i = 0; i < text.length && text.bytes[i] != '='; i++) {
    int byte = text.bytes[i] == '-' ? '+' : (unsigned char)text.bytes[i];
    const char *digit = memchr(base64_digits, byte == '_' ? '/' : byte, 64);
    if (!digit) continue;
    queue = (BitQueue){queue.bits << 6 | (uint32_t)(digit - base64_digits), queue.count + 6};
    if (queue.count < 8) continue;
    queue.count -= 8;
    buffer_add_code_point(&out, queue.bits >> queue.count & 0xFF);
  }
  return value_string(buffer_finish(&out));
}

// What gives a whole URL its structure.
static const char url_delimiters[] = ";/?:@&=+$,#";

static Value url_encode(const Invocation *call, const char *kept) {
  Text text = encoded_subject(call);
  if (utf8_find_surrogate(text) != TEXT_NOT_FOUND) {
    fail(call->context, "D3140", "%s holds half a surrogate pair, which no URL can", QUOTED(text));
  }
  Buffer out = {.context = call->context};
  for (size_t i = 0; i < text.length; i++) {
    unsigned char byte = (unsigned char)text.bytes[i];
    if (digit_value(byte) < 36 || is_among(byte, "-_.!~*'()") || is_among(byte, kept)) {
      buffer_add_byte(&out, text.bytes[i]);
    } else {
      static const char digits[] = "0123456789ABCDEF";
      buffer_add(&out, (Text){(char[]){'%', digits[byte >> 4], digits[byte & 15]}, 3});
    }
  }
  return value_string(buffer_finish(&out));
}

// The byte that the escape at `at` spells, or -1.
static int escaped_byte(Text text, size_t at) {
  if (text.length - at < 3 || text.bytes[at] != '%') return -1;
  unsigned high = digit_value(text.bytes[at + 1]);
  unsigned low = digit_value(text.bytes[at + 2]);
  return high < 16 && low < 16 ? (int)(high << 4 | low) : -1;
}

static Value url_decode(const Invocation *call, const char *kept) {
  Text text = encoded_subject(call);
  Buffer out = {.context = call->context};
  for (size_t at = 0; at < text.length;) {
    if (text.bytes[at] != '%') {
      buffer_add_byte(&out, text.bytes[at++]);
      continue;
    }
    size_t start = out.length;
    for (int byte; (byte = escaped_byte(text, at)) >= 0; at += 3) {
      buffer_add(&out, is_among(byte, kept) ? text_slice(text, at, at + 3)
                                            : (Text){&(char){(char)byte}, 1});
    }
    size_t length = out.length - start;
    if (length == 0 || utf8_valid_length((Text){out.bytes + start, length}) < length) {
      fail(call->context, "D3140", "%s has a percent sign that starts no escape of UTF-8",
           QUOTED(text));
    }
  }
  return value_string(buffer_finish(&out));
}

static Value run_encode_url(const Invocation *call) { return url_encode(call, url_delimiters); }
static Value run_encode_component(const Invocation *call) { return url_encode(call, ""); }
static Value run_decode_url(const Invocation *call) { return url_decode(call, url_delimiters); }
static Value run_decode_component(const Invocation *call) { return url_decode(call, ""); }

const Procedure encoding_functions[] = {
    BUILTIN("base64encode", run_base64_encode, STRING_SUBJECT),
    BUILTIN("base64decode", run_base64_decode, STRING_SUBJECT),
    BUILTIN("encodeUrl", run_encode_url, STRING_SUBJECT),
    BUILTIN("encodeUrlComponent", run_encode_component, STRING_SUBJECT),
    BUILTIN("decodeUrl", run_decode_url, STRING_SUBJECT),
    BUILTIN("decodeUrlComponent", run_decode_component, STRING_SUBJECT),
    {0},
};
