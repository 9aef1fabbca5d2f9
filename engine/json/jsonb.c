#include "json/jsonb.h"

#include "base/utf8.h"
#include "number/parse.h"
#include "json/builder.h"
#include "json/reader.h"
#include "json/token.h"

typedef enum {
  JSONB_NULL,
  JSONB_TRUE,
  JSONB_FALSE,
  JSONB_INT,
  JSONB_INT5,
  JSONB_FLOAT,
  JSONB_FLOAT5,
  JSONB_TEXT,
  JSONB_TEXT_ESCAPED,
  JSONB_TEXT5,
  JSONB_TEXT_RAW,
  JSONB_ARRAY,
  JSONB_OBJECT,
} ElementType;

typedef struct {
  ElementType type;
  Text payload;
} Element;

typedef struct {
  Context *context;
  const char *start, *end, *name;
  size_t depth;
  ObjectSizes sizes;
} Walker;

static _Noreturn COLD void fail_at(const Walker *walker, const char *at, const char *problem) {
  fail(walker->context, CODE_MALFORMED_JSON, "%s is JSONB with %s, at byte %td", walker->name,
       problem, at - walker->start + 1);
}

// Reads the header at `at`, which is before `end`. Returns whether the element fits.
static ALWAYS_INLINE bool read_header(const char *at, const char *end, Element *element) {
  unsigned first = (unsigned char)*at++;
  uint64_t size = first >> 4;
  if (size >= 12) {
    if (UNLIKELY(at == end)) return false;
    size = (unsigned char)*at++;
  }
  if (UNLIKELY(first >= 0xD0)) {
    ptrdiff_t more = ((ptrdiff_t)1 << (first >> 4 & 3)) - 1;
    if (more > end - at) return false;
    for (; more > 0; more--) size = size << 8 | (unsigned char)*at++;
  }
  *element = (Element){(ElementType)(first & 15), {at, (size_t)size}};
  return size <= (uint64_t)(end - at);
}

static ALWAYS_INLINE Element next_element(const Walker *walker, const char **at, const char *end) {
  Element element;
  if (UNLIKELY(!read_header(*at, end, &element)))
    fail_at(walker, *at, "an element that overruns its container");
  *at = element.payload.bytes + element.payload.length;
  return element;
}

static NEVER_INLINE void require_utf8(const Walker *walker, Text text) {
  size_t valid = utf8_valid_length(text);
  if (valid < text.length) fail_at(walker, text.bytes + valid, "a string that is not UTF-8");
}

static ALWAYS_INLINE bool is_plain_text(ElementType type) {
  return type == JSONB_TEXT || type == JSONB_TEXT_RAW;
}

static NEVER_INLINE Text unescape(const Walker *walker, ElementType type, Text payload) {
  if (type != JSONB_TEXT_ESCAPED && type != JSONB_TEXT5)
    fail_at(walker, payload.bytes, "a key that is not a string");
  require_utf8(walker, payload);
  Text decoded;
  if (!token_unescape(walker->context, payload, &decoded))
    fail_at(walker, payload.bytes, "an unknown escape");
  return decoded;
}

static ALWAYS_INLINE Text read_string(const Walker *walker, Element element) {
  if (!is_plain_text(element.type)) return unescape(walker, element.type, element.payload);
  if (!is_short_ascii(element.payload)) require_utf8(walker, element.payload);
  return element.payload;
}

static void read_container(Walker *walker, ElementType type, Text payload, const Shape *shape,
                           Value *value);

static NEVER_INLINE void read_number(const Walker *walker, Text payload, Value *value) {
  const char *end = payload.bytes + payload.length;
  if (token_short_number(walker->context, payload.bytes, end, value) != end &&
      !token_number(walker->context, payload, value)) {
    fail_at(walker, payload.bytes, "a number that does not spell one");
  }
}

// The bytes past the payload are cleared, because they might pass for digits.
static ALWAYS_INLINE bool read_tiny_number(const Walker *walker, Text payload, Value *value) {
  if (payload.length - 1 >= 7 || walker->end - payload.bytes < 8) return false;
  uint64_t bytes = eight_bytes(payload.bytes) & ((UINT64_C(1) << 8 * payload.length) - 1);
  return token_tiny_number(walker->context, bytes, value) == payload.length;
}

static ALWAYS_INLINE void read_element(Walker *walker, Element element, const Shape *shape,
                                       Value *value) {
  Text payload = element.payload;
  if (element.type >= JSONB_ARRAY) {
    read_container(walker, element.type, payload, shape, value);
  } else if (element.type >= JSONB_TEXT) {
    *value = value_string(read_string(walker, element));
  } else if (element.type >= JSONB_INT) {
    if (!read_tiny_number(walker, payload, value)) read_number(walker, payload, value);
  } else {
    if (payload.length > 0)
      fail_at(walker, payload.bytes, "a null, true or false that has a payload");
    *value = element.type == JSONB_NULL ? value_null() : value_boolean(element.type == JSONB_TRUE);
  }
}

static ALWAYS_INLINE void require_value(const Walker *walker, const char *at, const char *end) {
  if (UNLIKELY(at == end)) fail_at(walker, end - 1, "a key that has no value");
}

static ALWAYS_INLINE void read_fields(Walker *walker, const char *at, const char *end,
                                      const Shape *shape, Value *value) {
  Fields fields = fields_start(walker->context, shape, value);
  while (at < end) {
    unsigned first = (unsigned char)*at;
    Text key = {at + 1, first >> 4};
    // Most keys are plain, and short enough for their size to stand in the first byte.
    if (LIKELY((first & 15) == JSONB_TEXT && key.length - 1 < 11 &&
               key.length + 1 < (size_t)(end - at))) {
      at += 1 + key.length;
    } else {
      Element element = next_element(walker, &at, end);
      require_value(walker, at, end);
      key = is_plain_text(element.type) ? element.payload
                                        : unescape(walker, element.type, element.payload);
    }
    Element member = next_element(walker, &at, end);
    int field = shape_find(shape, key);
    if (field >= 0)
      read_element(walker, member, shape->fields[field].shape, fields_slot(&fields, shape, field));
  }
}

static NEVER_INLINE Value read_members(Walker *walker, const char *at, const char *end) {
  Object *object = members_start(walker->context, &walker->sizes, walker->depth);
  while (at < end) {
    Text key = read_string(walker, next_element(walker, &at, end));
    require_value(walker, at, end);
    Element member = next_element(walker, &at, end);
    read_element(walker, member, &shape_whole, object_slot(walker->context, object, key));
  }
  return members_finish(&walker->sizes, walker->depth, object);
}

static NEVER_INLINE Value read_items(Walker *walker, const char *at, const char *end,
                                     const Shape *shape) {
  List list = {0};
  while (at < end) {
    Element item = next_element(walker, &at, end);
    read_element(walker, item, shape, list_slot(walker->context, &list));
  }
  return items_finish(walker->context, &list);
}

static void read_container(Walker *walker, ElementType type, Text payload, const Shape *shape,
                           Value *value) {
  const char *end = payload.bytes + payload.length;
  check_nesting(walker->context, walker->depth++, walker->name);
  if (type == JSONB_ARRAY) {
    *value = read_items(walker, payload.bytes, end, shape_of_items(shape));
  } else if (type != JSONB_OBJECT) {
    fail_at(walker, payload.bytes - 1, "an element of a reserved type");
  } else if (shape_wants_all_members(shape)) {
    *value = read_members(walker, payload.bytes, end);
  } else {
    read_fields(walker, payload.bytes, end, shape, value);
  }
  walker->depth--;
}

bool jsonb_spans(Text blob) {
  const char *end = blob.bytes + blob.length;
  Element element;
  return blob.length > 0 && read_header(blob.bytes, end, &element) &&
         element.type <= JSONB_OBJECT && element.payload.bytes + element.payload.length == end;
}

// The type that SQLite gives a number of this spelling, or JSONB_NULL if it is none.
static ElementType type_of_number(Text text) {
  size_t start = text.length > 0 && text.bytes[0] == '-';
  size_t point = skip_digits(text, start);
  bool has_whole = point > start;
  if (has_whole && text.bytes[start] == '0') {
    if (point > start + 1) return JSONB_NULL;
    if (point < text.length && (text.bytes[point] | 0x20) == 'x') return JSONB_INT5;
  }
  if (point == text.length) return has_whole ? JSONB_INT : JSONB_NULL;
  if (has_whole && number_literal_end(text, point) == text.length) return JSONB_FLOAT;
  if (text.bytes[point] != '.') return JSONB_NULL;
  size_t end = skip_digits(text, point + 1);
  bool has_one_side = has_whole != (end > point + 1);
  return has_one_side && number_literal_end(text, end) == text.length ? JSONB_FLOAT5 : JSONB_NULL;
}

// SQLite marks a string as having escapes only if it has.
static bool is_string_as_written(Element element) {
  bool has_escape = false, has_control = false;
  for (size_t i = 0; i < element.payload.length; i++) {
    char byte = element.payload.bytes[i];
    has_escape |= byte == '\\' || byte == '"';
    has_control |= (unsigned char)byte < ' ';
  }
  if (element.type == JSONB_TEXT) return !has_escape && !has_control;
  return has_escape && element.type != JSONB_TEXT_RAW;
}

// Takes the few bytes of an ambiguous blob, which bound the recursion.
static bool are_as_written(Text elements) {
  const char *end = elements.bytes + elements.length;
  Element element;
  for (const char *at = elements.bytes; at < end;
       at = element.payload.bytes + element.payload.length) {
    if (!read_header(at, end, &element) || element.type > JSONB_OBJECT) return false;
    bool is_sound = element.type >= JSONB_ARRAY  ? are_as_written(element.payload)
                    : element.type >= JSONB_TEXT ? is_string_as_written(element)
                    : element.type >= JSONB_INT  ? type_of_number(element.payload) == element.type
                                                 : element.payload.length == 0;
    if (!is_sound) return false;
  }
  return true;
}

bool jsonb_is_surely(Text blob) {
  if (!jsonb_spans(blob)) return false;
  return blob.length > LONGEST_AMBIGUOUS_BLOB ? (blob.bytes[0] & 15) > JSONB_FALSE
                                              : are_as_written(blob);
}

Value jsonb_read(Context *context, Text blob, const Shape *shape, const char *name) {
  Walker walker = {
      .context = context, .start = blob.bytes, .end = blob.bytes + blob.length, .name = name};
  const char *at = blob.bytes;
  Value value;
  read_element(&walker, next_element(&walker, &at, at + blob.length), shape, &value);
  return value;
}
