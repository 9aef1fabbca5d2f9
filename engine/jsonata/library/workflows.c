// The functions that AWS Step Functions adds. Its $random with a seed is in numbers.c.
#include <md5.h>
#include <sha1.h>
#include <sha2.h>

#include "base/buffer.h"
#include "base/utf8.h"
#include "jsonata/library/chance.h"
#include "jsonata/run/construct.h"
#include "json/reader.h"
#include "json/writer.h"

static Value run_partition(const Invocation *call) {
  Value array = argument(call, 0);
  int64_t wanted = floored_argument(call, 1);
  if (wanted < 1) {
    fail(call->context, CODE_INVALID_ARGUMENTS, "$partition needs a size of 1 or more, not %s",
         SHOWN(call->context, argument(call, 1)));
  }
  List parts = {0};
  for (size_t at = 0, size; at < array.length; at += size) {
    size = wanted < (int64_t)(array.length - at) ? (size_t)wanted : array.length - at;
    spend(call->context, 1);
    list_add(call->context, &parts, value_array(array.as.items + at, size));
  }
  return list_finish(call->context, &parts);
}

// It counts without a sign, since the distance between two integers may not fit one.
static Value run_range(const Invocation *call) {
  Context *context = call->context;
  if (!has_argument(call, 1)) return value_undefined();
  int64_t first = floored_argument(call, 0);
  int64_t last = floored_argument(call, 1);
  int64_t step = floored_argument(call, 2);
  if (step == 0) {
    fail(context, CODE_INVALID_ARGUMENTS, "$range never ends with a step of %s, rounded down",
         SHOWN(context, argument(call, 2)));
  }
  List items = {0};
  if (step > 0 ? first > last : first < last) return list_finish(context, &items);
  uint64_t distance = (uint64_t)last - (uint64_t)first;
  uint64_t strides = step > 0 ? distance / (uint64_t)step : (0 - distance) / (0 - (uint64_t)step);
  if (strides >= LONGEST_RANGE) fail_long_range(context, argument(call, 0), argument(call, 1));
  spend(context, (size_t)strides / 2);
  list_reserve(context, &items, (size_t)strides + 1);
  for (uint64_t i = 0; i <= strides; i++) {
    list_add(context, &items, value_integer((int64_t)((uint64_t)first + i * (uint64_t)step)));
  }
  return list_finish(context, &items);
}

static Value run_parse(const Invocation *call) {
  Context *context = call->context;
  spend(context, 16 + argument(call, 0).length / 2);
  return json_read(context, text_copy(context, text_argument(call, 0)), &shape_whole,
                   "the text given to $parse");
}

static void add_hexadecimal(Buffer *out, const uint8_t *bytes, size_t size) {
  for (size_t i = 0; i < size; i++) {
    buffer_add_byte(out, "0123456789abcdef"[bytes[i] >> 4]);
    buffer_add_byte(out, "0123456789abcdef"[bytes[i] & 15]);
  }
}

// Each fills `digest` and gives its size.
#define DIGESTER(name, State, Prefix)                                                              \
  static size_t name(Text text, uint8_t *digest) {                                                 \
    State state;                                                                                   \
    Prefix##Init(&state);                                                                          \
    Prefix##Update(&state, (const uint8_t *)text.bytes, text.length);                              \
    Prefix##Final(digest, &state);                                                                 \
    return Prefix##_DIGEST_LENGTH;                                                                 \
  }

DIGESTER(digest_md5, MD5_CTX, MD5)
DIGESTER(digest_sha1, SHA1_CTX, SHA1)
DIGESTER(digest_sha256, SHA2_CTX, SHA256)
DIGESTER(digest_sha384, SHA2_CTX, SHA384)
DIGESTER(digest_sha512, SHA2_CTX, SHA512)

static const struct {
  const char *name;
  size_t (*digest)(Text text, uint8_t *digest);
} algorithms[] = {{"MD5", digest_md5},
                  {"SHA-1", digest_sha1},
                  {"SHA-256", digest_sha256},
                  {"SHA-384", digest_sha384},
                  {"SHA-512", digest_sha512}};

static Value run_hash(const Invocation *call) {
  Context *context = call->context;
  Text text = text_argument(call, 0);
  Text name = text_argument(call, 1);
  spend(context, 64 + text.length);
  if (utf8_find_surrogate(text) != TEXT_NOT_FOUND) {
    fail(context, CODE_INVALID_ARGUMENTS,
         "%s holds half a surrogate pair, so it has no UTF-8 to hash", QUOTED(text));
  }
  for (size_t i = 0; i < COUNT_OF(algorithms); i++) {
    if (!text_is(name, algorithms[i].name)) continue;
    uint8_t digest[SHA512_DIGEST_LENGTH];
    Buffer out = {.context = context};
    add_hexadecimal(&out, digest, algorithms[i].digest(text, digest));
    return value_string(buffer_finish(&out));
  }
  fail(context, CODE_INVALID_ARGUMENTS,
       "$hash knows MD5, SHA-1, SHA-256, SHA-384 and SHA-512, and not %s", QUOTED(name));
}

// Version 4 of RFC 9562: random but for six bits.
static Value run_uuid(const Invocation *call) {
  uint64_t draws[] = {chance_draw(call), chance_draw(call)};
  uint8_t bytes[sizeof draws];
  memcpy(bytes, draws, sizeof draws);
  bytes[6] = (bytes[6] & 0x0F) | 0x40;
  bytes[8] = (bytes[8] & 0x3F) | 0x80;
  Buffer out = {.context = call->context};
  spend(call->context, 8);
  for (size_t at = 0; at < sizeof draws; at += 2) {
    if (at >= 4 && at <= 10) buffer_add_byte(&out, '-');
    add_hexadecimal(&out, bytes + at, 2);
  }
  return value_string(buffer_finish(&out));
}

const Procedure workflow_functions[] = {
    BUILTIN("partition", run_partition, TAKES_LIST | NEEDED, TAKES_NUMBER),
    BUILTIN("range", run_range, TAKES_NUMBER | NEEDED, TAKES_NUMBER, TAKES_NUMBER),
    BUILTIN("parse", run_parse, STRING_SUBJECT),
    BUILTIN("hash", run_hash, TAKES_STRING | NEEDED, TAKES_STRING),
    BUILTIN_WITHOUT_PARAMETERS("uuid", run_uuid),
    {0},
};
