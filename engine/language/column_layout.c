#include "language/column_layout.h"

#include "base/buffer.h"
#include "base/suggest.h"
#include "json/object.h"
#include "json/writer.h"

static const char *const type_names[] = {"number", "boolean", "json", "text"};

static ColumnType type_named(Context *context, Text type, Text name) {
  Suggestion suggestion = {.wanted = type};
  for (size_t i = 0; i < COUNT_OF(type_names); i++) {
    if (text_is(type, type_names[i])) return (ColumnType)i;
    suggestion_offer(&suggestion, text_of(type_names[i]));
  }
  fail(context, CODE_INVALID_ARGUMENTS,
       "%s in the name %s is not a type%s; the types are number, boolean, json and text, and \\: "
       "is a colon in a key",
       QUOTED(type), QUOTED(name), suggestion_hint(&suggestion));
}

// Takes the type off the end of the name.
static ColumnType remove_type(Context *context, Text *name) {
  size_t colon = text_find_last(*name, ':');
  if (colon == TEXT_NOT_FOUND || (colon > 0 && name->bytes[colon - 1] == '\\')) return COLUMN_AS_IS;
  ColumnType type = type_named(context, text_slice(*name, colon + 1, name->length), *name);
  name->length = colon;
  return type;
}

// Reads up to a dot, and leaves `*at` there.
static Text next_key(Context *context, Text path, size_t *at) {
  Buffer key = {.context = context};
  for (; *at < path.length && path.bytes[*at] != '.'; ++*at) {
    if (path.bytes[*at] == '\\' && *at + 1 < path.length && is_among(path.bytes[*at + 1], ".:"))
      ++*at;
    buffer_add_byte(&key, path.bytes[*at]);
  }
  return buffer_finish(&key);
}

// The tree's leaves are the numbers of the columns.
static void add_to_tree(Context *context, Object *tree, Text path, size_t column) {
  size_t at = 0;
  for (size_t depth = 1;; depth++, at++) {
    if (depth > MAX_NESTING) fail_limit(context, "a name nests deeper than %d levels", MAX_NESTING);
    Value *slot = object_slot(context, tree, next_key(context, path, &at));
    bool is_last = at == path.length;
    if (slot->type == VALUE_NUMBER || (is_last && slot->type == VALUE_OBJECT)) {
      fail(context, CODE_INVALID_ARGUMENTS, "%s is given twice, at argument %zu",
           QUOTED(text_slice(path, 0, at)), column * 2 + 1);
    }
    if (is_last) {
      *slot = value_integer((int64_t)column);
      return;
    }
    if (slot->type == VALUE_UNDEFINED) *slot = value_object(object_new(context, 2));
    tree = slot->as.object;
  }
}

typedef struct {
  Buffer text; // since the last gap
  Gap *next_gap;
  const ColumnType *types;
} Laying;

static void lay_object(Context *context, Laying *laying, const Object *object) {
  check_stack(context);
  buffer_add_byte(&laying->text, '{');
  for (size_t i = 0; i < object->count; i++) {
    Member member = object->members[i];
    if (i > 0) buffer_add_byte(&laying->text, ',');
    json_add(&laying->text, value_string(member.key));
    buffer_add_byte(&laying->text, ':');
    if (member.value.type == VALUE_OBJECT) {
      lay_object(context, laying, member.value.as.object);
      continue;
    }
    size_t column = (size_t)member.value.as.number.integer;
    *laying->next_gap++ = (Gap){buffer_finish(&laying->text), column, laying->types[column]};
    laying->text = (Buffer){.context = context};
  }
  buffer_add_byte(&laying->text, '}');
}

const ColumnLayout *columns_lay_out(Context *context, const Text *names, size_t count) {
  ColumnLayout *layout = NEW(context, ColumnLayout);
  *layout = (ColumnLayout){.names = NEW_ARRAY(context, Text, count),
                           .gaps = NEW_ARRAY(context, Gap, count),
                           .count = count};
  ColumnType *types = NEW_ARRAY(context, ColumnType, count);
  Object *tree = object_new(context, count);
  for (size_t i = 0; i < count; i++) {
    spend(context, names[i].length);
    layout->names[i] = text_copy(context, names[i]);
    Text path = source_text(context, (Source){layout->names[i], false}, "a name");
    types[i] = remove_type(context, &path);
    add_to_tree(context, tree, path, i);
  }
  Laying laying = {{.context = context}, layout->gaps, types};
  lay_object(context, &laying, tree);
  layout->end = buffer_finish(&laying.text);
  return layout;
}

bool columns_have_names(const ColumnLayout *layout, const Text *names, size_t count) {
  for (size_t i = 0; i < count && count == layout->count; i++) {
    if (!text_equal(layout->names[i], names[i])) return false;
  }
  return count == layout->count;
}
