// The text and JSONB readers and the writer, against cJSON, and the vector scans against the
// portable one.
#include "support.h"

#include <cjson/cJSON.h>
#include <stdlib.h>

#include "base/buffer.h"
#include "base/utf8.h"
#include "json/document.h"
#include "json/object.h"
#include "json/scan.h"
#include "json/writer.h"

#define PICK(array) ((array)[random_below(COUNT_OF(array))])

static const char *const keys[] = {"a", "b", "ab", "é", "q\"", "", "a key of more than 16 bytes"};

static Text random_string(Context *context) {
  static const uint32_t rare[] = {'"', '\\', '/', '\n', 1, 0x7F, 0xE9, 0x2028, 0xD7FF, 0x1F600};
  Buffer buffer = {.context = context};
  for (size_t i = random_below(random_below(6) ? 12 : 150); i > 0; i--) {
    buffer_add_code_point(&buffer,
                          random_below(12) ? (uint32_t)(' ' + random_below(95)) : PICK(rare));
  }
  return buffer_finish(&buffer);
}

static cJSON *random_tree(Context *context, int depth) {
  static const double units[] = {1, 1, 100, 1e9, 1e-25};
  uint64_t kind = depth == 0 ? 4 + random_below(2) : random_below(depth < 4 ? 6 : 4);
  if (kind == 0)
    return random_below(3) ? cJSON_CreateBool(random_below(2) > 0) : cJSON_CreateNull();
  if (kind == 1) return cJSON_CreateNumber(((double)random_below(200000) - 1e5) / PICK(units));
  if (kind < 4) return cJSON_CreateString(random_string(context).bytes);
  cJSON *tree = kind == 4 ? cJSON_CreateArray() : cJSON_CreateObject();
  for (size_t i = random_below(6); i > 0; i--) {
    const char *key = PICK(keys);
    if (kind == 4) {
      cJSON_AddItemToArray(tree, random_tree(context, depth + 1));
    } else if (!cJSON_GetObjectItemCaseSensitive(tree, key)) {
      cJSON_AddItemToObject(tree, key, random_tree(context, depth + 1));
    }
  }
  return tree;
}

// A document as cJSON prints it, compact or indented.
static Text random_text(Context *context) {
  cJSON *tree = random_tree(context, 0);
  char *printed = random_below(2) ? cJSON_Print(tree) : cJSON_PrintUnformatted(tree);
  Text text = text_copy(context, text_of(printed));
  cJSON_free(printed);
  cJSON_Delete(tree);
  return text;
}

static Shape *random_shape(Context *context, int depth) {
  Shape *shape = shape_new(context);
  for (size_t i = random_below(depth < 3 ? 5 : 1); i > 0; i--) {
    *shape_field(context, shape, text_of(PICK(keys))) = *random_shape(context, depth + 1);
  }
  if (depth < 3 && random_below(6) == 0)
    *shape_items(context, shape) = *random_shape(context, depth + 1);
  if (random_below(12) == 0) shape_keep_whole(shape);
  return shape;
}

// Asserts that `value` is just the part of `tree` that the shape wants.
static void assert_part(Context *context, Value value, const cJSON *tree, const Shape *shape) {
  size_t count = 0;
  if (cJSON_IsArray(tree)) {
    assert_int_equal(value.type, VALUE_ARRAY);
    assert_int_equal(value.length, cJSON_GetArraySize(tree));
    for (const cJSON *item = tree->child; item; item = item->next) {
      assert_part(context, value.as.items[count++], item, shape_of_items(shape));
    }
  } else if (cJSON_IsObject(tree)) {
    assert_int_equal(value.type, VALUE_OBJECT);
    for (const cJSON *item = tree->child; item; item = item->next) {
      int field = shape_find(shape, text_of(item->string));
      if (field < 0 && !shape_wants_all_members(shape)) continue;
      assert_in_range(count + 1, 1, value.as.object->count);
      const Member *member = &value.as.object->members[count++];
      assert_text(member->key, item->string);
      assert_part(context, member->value, item,
                  shape_wants_all_members(shape) ? &shape_whole : shape->fields[field].shape);
    }
    assert_int_equal(value.as.object->count, count);
  } else {
    Value expected = cJSON_IsString(tree)   ? value_string(text_of(tree->valuestring))
                     : cJSON_IsNumber(tree) ? value_number(number_double(tree->valuedouble))
                     : cJSON_IsNull(tree)   ? value_null()
                                            : value_boolean(cJSON_IsTrue(tree));
    assert_true(value_equal(context, value, expected));
  }
}

// A JSONB element, with its size in any of the widths that can hold it.
static void add_element(Buffer *buffer, unsigned type, Text payload) {
  size_t least = payload.length < 12      ? 11
                 : payload.length < 256   ? 12
                 : payload.length < 65536 ? 13
                                          : 14;
  size_t code = least + (random_below(4) ? 0 : random_below(16 - least));
  buffer_add_byte(buffer, (char)((code == 11 ? payload.length : code) << 4 | type));
  for (size_t width = code == 11 ? 0 : 1U << (code - 12); width-- > 0;) {
    buffer_add_byte(buffer, (char)(payload.length >> 8 * width));
  }
  buffer_add(buffer, payload);
}

static void add_jsonb(Buffer *buffer, Value value) {
  Buffer inner = {.context = buffer->context};
  Text json = json_write(buffer->context, value, (WriteStyle){0});
  if (value.type == VALUE_ARRAY) {
    for (size_t i = 0; i < value.length; i++) add_jsonb(&inner, value.as.items[i]);
    add_element(buffer, 11, buffer_finish(&inner));
  } else if (value.type == VALUE_OBJECT) {
    for (size_t i = 0; i < value.as.object->count; i++) {
      add_jsonb(&inner, value_string(value.as.object->members[i].key));
      add_jsonb(&inner, value.as.object->members[i].value);
    }
    add_element(buffer, 12, buffer_finish(&inner));
  } else if (value.type == VALUE_STRING) {
    bool is_raw = random_below(2);
    add_element(buffer, is_raw ? 10 : 8,
                is_raw ? string_of(value) : text_slice(json, 1, json.length - 1));
  } else if (value.type == VALUE_NUMBER) {
    add_element(buffer, value.flags == NUMBER_INTEGER ? 3 : 5, json);
  } else {
    add_element(buffer, value.type == VALUE_NULL ? 0 : value.as.boolean ? 1 : 2, TEXT(""));
  }
}

static Value read_text(Context *context, Text text, const Shape *shape) {
  return document_read(context, (Source){text, false}, shape, "it");
}

static Source as_jsonb(Context *context, Text text) {
  Buffer buffer = {.context = context};
  add_jsonb(&buffer, read_text(context, text, &shape_whole));
  return (Source){buffer_finish(&buffer), true};
}

TEST(both_readers_build_the_part_that_a_shape_wants) {
  for (int round = 0; round < 3000; round++) {
    Text text = random_text(context);
    const Shape *shape = round % 3 ? random_shape(context, 0) : &shape_whole;
    cJSON *tree = cJSON_Parse(text.bytes);
    assert_part(context, read_text(context, text, shape), tree, shape);
    assert_part(context, document_read(context, as_jsonb(context, text), shape, "it"), tree, shape);
    cJSON_Delete(tree);
  }
}

TEST(cjson_reads_back_what_is_written) {
  for (int round = 0; round < 2000; round++) {
    Value value = read_text(context, random_text(context), &shape_whole);
    Text text = json_write(context, value, (WriteStyle){.indents = round % 2});
    cJSON *tree = cJSON_ParseWithOpts(text.bytes, NULL, true);
    assert_non_null(tree);
    assert_part(context, value, tree, &shape_whole);
    cJSON_Delete(tree);
  }
}

typedef struct {
  Source source;
  const Shape *shape;
} Reading;

static void read_and_write(Context *context, void *argument) {
  const Reading *reading = argument;
  Text text = json_write(context, document_read(context, reading->source, reading->shape, "it"),
                         (WriteStyle){0});
  assert_int_equal(utf8_valid_length(text), text.length);
}

// Reads from a block of exactly the source's size, so that the sanitizer sees any overrun.
static const char *verdict(Context *context, Source source, const Shape *shape) {
  size_t size = source.content.length + !source.is_blob;
  char *copy = memcpy(malloc(size), source.content.bytes, size);
  Reading reading = {{{copy, source.content.length}, source.is_blob}, shape};
  bool passed = attempt(context, read_and_write, &reading);
  free(copy);
  context->place = NULL;
  if (passed) return "";
  assert_string_equal(context->error.code, CODE_MALFORMED_JSON);
  return text_copy(context, text_of(context->error.message)).bytes;
}

TEST(skipping_and_building_find_the_same_fault) {
  static const char marks[] = "{}[]\",:\\/*'01-+.eux \n\t";
  for (int round = 0; round < 10000; round++) {
    Scratch scratch = scratch_begin(context);
    Text text = random_text(context);
    char *bytes = (char *)text.bytes;
    size_t at = random_below(text.length);
    if ((signed char)bytes[at] > 0) bytes[at] = PICK(marks);
    if (bytes[at] == '\0') text.length = at;
    Source source = {text, false};
    assert_string_equal(verdict(context, source, random_shape(context, 0)),
                        verdict(context, source, &shape_whole));
    scratch_end(context, &scratch);
  }
}

TEST(damaged_jsonb_is_read_or_refused_within_its_bounds) {
  size_t refused = 0;
  for (int round = 0; round < 5000; round++) {
    Scratch scratch = scratch_begin(context);
    Source source = as_jsonb(context, random_text(context));
    ((char *)source.content.bytes)[random_below(source.content.length)] = (char)random_bits();
    refused += *verdict(context, source, round % 2 ? random_shape(context, 0) : &shape_whole) != 0;
    scratch_end(context, &scratch);
  }
  assert_in_range(refused, 1000, 4500);
}

TEST(a_shape_with_many_fields_becomes_whole) {
  Shape *shape = shape_new(context);
  for (size_t i = 0; i < 26; i++) {
    Text key = {&"abcdefghijklmnopqrstuvwxyz"[i], 1};
    assert_ptr_equal(shape_field(context, shape, key) == shape, i >= 16);
  }
  assert_true(shape->whole);
  assert_ptr_equal(shape_items(context, shape), shape);
  assert_null(shape_items(context, shape_field(context, NULL, TEXT("a"))));
}

TEST(each_vector_scan_agrees_with_the_portable_one) {
  (void)context;
  enum { BLOCKS = 4 };
  size_t count;
  const ScanVariant *all = scan_variants(&count);
  assert_string_equal(all[count - 1].name, "portable");
  for (size_t shift = 0; shift < 256; shift++) {
    // Each byte value comes to each position, at each alignment.
    char *block = malloc(shift + BLOCKS * SCAN_BLOCK);
    for (size_t i = 0; i < BLOCKS * SCAN_BLOCK; i++) block[shift + i] = (char)(i + shift);
    uint64_t expected[2][BLOCKS];
    all[count - 1].scan(block + shift, BLOCKS, (Stops){expected[0], expected[1]});
    for (size_t i = 0; i + 1 < count; i++) {
      uint64_t stops[2][BLOCKS];
      all[i].scan(block + shift, BLOCKS, (Stops){stops[0], stops[1]});
      assert_memory_equal(stops, expected, sizeof stops);
    }
    free(block);
  }
}

TEST(the_next_stop_is_found_at_every_length) {
  for (size_t length = 0; length < 400; length++) {
    char *bytes = allocate(context, length);
    for (size_t i = 0; i < length; i++)
      bytes[i] = (char)(random_below(60) ? '7' : PICK("\"\\\x1F"));
    Stops stops = scan_stops(context, (Text){bytes, length});
    for (size_t at = length + 1, stop = length; at-- > 0;) {
      if (at < length && bytes[at] != '7') stop = at;
      assert_int_equal(next_stop(stops.strings, at), stop);
      assert_int_equal(next_stop(stops.digits, at), stop);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(both_readers_build_the_part_that_a_shape_wants),
      cmocka_unit_test(cjson_reads_back_what_is_written),
      cmocka_unit_test(skipping_and_building_find_the_same_fault),
      cmocka_unit_test(damaged_jsonb_is_read_or_refused_within_its_bounds),
      cmocka_unit_test(a_shape_with_many_fields_becomes_whole),
      cmocka_unit_test(each_vector_scan_agrees_with_the_portable_one),
      cmocka_unit_test(the_next_stop_is_found_at_every_length),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
