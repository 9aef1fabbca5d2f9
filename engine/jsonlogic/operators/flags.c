// The two operators that flagd adds for feature flags. As there, an operand that makes no sense
// gives null, so that a flag falls back to its default. Lint names such an operand.
#include "jsonlogic/coerce.h"
#include "jsonlogic/path.h"
#include "jsonlogic/version.h"

static uint32_t rotate(uint32_t word, unsigned bits) { return word << bits | word >> (32 - bits); }

// Up to four bytes as a little-endian word, scrambled.
static uint32_t murmur_block(Text text, size_t at) {
  uint32_t word = 0;
  for (size_t i = 0; i < 4 && at + i < text.length; i++) {
    word |= (uint32_t)(unsigned char)text.bytes[at + i] << 8 * i;
  }
  return rotate(word * 0xCC9E2D51, 15) * 0x1B873593;
}

// MurmurHash3 in its 32-bit form, with seed 0.
static uint32_t murmur(Text text) {
  uint32_t hash = 0;
  size_t at = 0;
  for (; at + 4 <= text.length; at += 4) {
    hash = rotate(hash ^ murmur_block(text, at), 13) * 5 + 0xE6546B64;
  }
  hash ^= murmur_block(text, at) ^ (uint32_t)text.length;
  hash = (hash ^ hash >> 16) * 0x85EBCA6B;
  hash = (hash ^ hash >> 13) * 0xC2B2AE35;
  return hash ^ hash >> 16;
}

enum { TARGETING_KEY, FLAG_KEY, DEFAULT_KEYS };
enum { NOT_A_BUCKET = -1 };

// A bucket is [variant] or [variant, weight].
static int64_t weight_of(Value bucket) {
  if (bucket.type != VALUE_ARRAY || bucket.length < 1 || bucket.length > 2 ||
      is_container(bucket.as.items[0])) {
    return NOT_A_BUCKET;
  }
  if (bucket.length == 1) return 1;
  Value weight = bucket.as.items[1];
  if (weight.type != VALUE_NUMBER || !number_is_whole(number_of(weight))) return NOT_A_BUCKET;
  int64_t whole = number_to_index(number_of(weight));
  if (whole > INT32_MAX) return NOT_A_BUCKET;
  return whole < 0 ? 0 : whole;
}

// The buckets share the range of hashes in proportion to their weights.
static Value choose_variant(const Value *buckets, size_t count, uint32_t hash) {
  int64_t total = 0;
  for (size_t i = 0; i < count; i++) {
    int64_t weight = weight_of(buckets[i]);
    total += weight;
    if (weight == NOT_A_BUCKET || total > INT32_MAX) return value_null();
  }
  int64_t point = total * hash >> 32;
  for (size_t i = 0; i < count; i++) {
    point -= weight_of(buckets[i]);
    if (point < 0) return buckets[i].as.items[0];
  }
  return value_null();
}

static bool gives_string(const Node *node) {
  if (!node->run) return node->constant.type == VALUE_STRING;
  return logic_is_operator(node, "cat");
}

// The default keys are read only when the first argument may be no string.
static void prepare_fractional(Context *context, Node *node) {
  bool has_key = node->count > 0 && gives_string(node->arguments);
  Path *paths = paths_prepare(context, node, has_key ? 0 : DEFAULT_KEYS);
  if (has_key) return;
  Dialect dialect = node->options->dialect;
  paths[TARGETING_KEY] = path_from_dotted(context, value_string(TEXT("targetingKey")), dialect);
  paths[FLAG_KEY] = path_from_dotted(context, value_string(TEXT("$flagd.flagKey")), dialect);
}

// The flag's key and the user's, joined, or null without a user.
static Value default_key(const Operands *operands) {
  Context *context = operands->context;
  const Path *paths = ((const Paths *)operands->node->prepared)->paths;
  Value user = path_read(context, operands->node, &paths[TARGETING_KEY], operands->scope);
  if (!is_truthy(user) || is_container(user)) return value_null();
  Value flag = path_read(context, operands->node, &paths[FLAG_KEY], operands->scope);
  return logic_concatenate(context, (Value[]){flag, user}, 2);
}

static Value apply_fractional(Operands *operands) {
  if (operands->count == 0) return value_null();
  Value key = operands->values[0];
  size_t first = key.type == VALUE_STRING || key.type == VALUE_NULL;
  if (key.type != VALUE_STRING) key = default_key(operands);
  if (key.type != VALUE_STRING) return value_null();
  spend(operands->context, key.length / 4);
  return choose_variant(operands->values + first, operands->count - first, murmur(string_of(key)));
}

static void check_fractional(Context *context, const Node *node) {
  for (size_t i = 0; i < node->count; i++) {
    Value bucket = node->arguments[i].constant;
    if (node->arguments[i].run || (i == 0 && bucket.type != VALUE_ARRAY)) continue;
    if (weight_of(bucket) == NOT_A_BUCKET) {
      logic_fail_argument(context, node, "each bucket as [variant, whole weight]", bucket);
    }
  }
}

enum { LESS = 1, EQUAL = 2, GREATER = 4 };

typedef struct {
  const char *name;
  unsigned accepted;
  size_t parts; // how many are compared
} Relation;

static const Relation *relation_of(Value name) {
  static const Relation relations[] = {
      {"=", EQUAL, VERSION_WHOLE},   {"!=", LESS | GREATER, VERSION_WHOLE},
      {"<", LESS, VERSION_WHOLE},    {"<=", LESS | EQUAL, VERSION_WHOLE},
      {">", GREATER, VERSION_WHOLE}, {">=", GREATER | EQUAL, VERSION_WHOLE},
      {"^", EQUAL, VERSION_MAJOR},   {"~", EQUAL, VERSION_MINOR},
  };
  for (size_t i = 0; i < COUNT_OF(relations) && name.type == VALUE_STRING; i++) {
    if (text_is(string_of(name), relations[i].name)) return &relations[i];
  }
  return NULL;
}

static bool version_of(Context *context, Value value, Version *version) {
  if (value.type != VALUE_STRING && value.type != VALUE_NUMBER) return false;
  Text text = logic_string(context, value);
  spend(context, text.length);
  return version_parse(text, version);
}

static Value apply_sem_ver(Operands *operands) {
  const Relation *relation = operands->count == 3 ? relation_of(operands->values[1]) : NULL;
  Version left;
  Version right;
  if (!relation || !version_of(operands->context, operands->values[0], &left) ||
      !version_of(operands->context, operands->values[2], &right)) {
    return value_null();
  }
  int sign = version_compare(&left, &right, relation->parts);
  return value_boolean(relation->accepted >> ((sign >= 0) + (sign > 0)) & 1);
}

static void check_sem_ver(Context *context, const Node *node) {
  if (!node->is_listed) return;
  logic_check_count(context, node, node->count, 3, 3);
  for (size_t i = 0; i < 3; i++) {
    Value value = node->arguments[i].constant;
    if (node->arguments[i].run) continue;
    if (i == 1 && !relation_of(value)) {
      logic_fail_argument(context, node, "one of = != < <= > >= ^ ~", value);
    }
    if (i != 1 && !version_of(context, value, &(Version){0})) {
      logic_fail_argument(context, node, "a version such as \"1.2.3\"", value);
    }
  }
}

const Operator logic_flag_operators[] = {
    {"fractional", 0, MANY, SPREADS, .apply = apply_fractional, .uses = USES_PATH,
     .prepare = prepare_fractional, .check = check_fractional},
    {"sem_ver", 0, MANY, SPREADS, .apply = apply_sem_ver, .check = check_sem_ver},
    {0},
};
