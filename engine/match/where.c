#include "match/where.h"

#include "match/analysis.h"
#include "match/sql_test.h"
#include "match/sql_text.h"
#include "json/object.h"
#include "json/writer.h"

// SQLite's parser had a stack of 100 before 3.46, and refuses an expression deeper than 1,000. A
// chain of terms is as deep as it is long. These leave room for the statement around the condition.
enum { DEEPEST_BRACKETS = 8, MOST_TERMS = 400, MOST_NAME_PARTS = 3 };

typedef struct {
  Buffer sql;
  Text column;
  Object *columns; // SQL by the field's name
  size_t terms;
} Writer;

// A column as SQL, and the length of the part that names its table.
typedef struct {
  Text sql;
  size_t qualifier_length;
} Column;

static Column column_of(Context *context, Text written, const char *code) {
  Buffer sql = {.context = context};
  Text rest = written;
  for (size_t parts = 0; parts < MOST_NAME_PARTS && sql_can_hold(written); parts++) {
    size_t qualifier_length = sql.length;
    Text name = sql_take_name(context, &rest, ".");
    if (!name.bytes) break;
    sql_add_name(&sql, name);
    if (rest.length == 0) return (Column){buffer_finish(&sql), qualifier_length};
    if (rest.bytes[0] != '.') break;
    buffer_add_byte(&sql, '.');
    rest = text_slice(rest, 1, rest.length);
  }
  fail(context, code, "%s is not the name of a column, such as doc or orders.doc", QUOTED(written));
}

// A column that names no table is in the table of the documents.
static Object *columns_by_field(Context *context, Value columns, Column documents) {
  Object *by_field = object_new(context, 4);
  if (columns.type == VALUE_UNDEFINED) return by_field;
  if (columns.type != VALUE_OBJECT) {
    fail(context, CODE_INVALID_OPTION, "columns must be an object of paths and columns, not %s",
         SHOWN(context, columns));
  }
  for (size_t i = 0; i < columns.as.object->count; i++) {
    Member member = columns.as.object->members[i];
    if (member.value.type != VALUE_STRING) {
      fail(context, CODE_INVALID_OPTION, "the column of %s must be a name, not %s",
           QUOTED(member.key), SHOWN(context, member.value));
    }
    if (text_starts_with(member.key, TEXT("$."))) {
      fail(context, CODE_INVALID_OPTION, "columns takes a path as var does, so %s without its $.",
           QUOTED(member.key));
    }
    Column column = column_of(context, string_of(member.value), CODE_INVALID_OPTION);
    Text table =
        text_slice(documents.sql, 0, column.qualifier_length ? 0 : documents.qualifier_length);
    Path path = path_from_dotted(context, value_string(member.key), DIALECT_STANDARD);
    if (path.level > 0) continue;
    object_put(context, by_field, field_at(context, &path, false).name,
               value_join(context, value_string(table), value_string(column.sql)));
  }
  return by_field;
}

// Before 3.45 SQLite does not find a key that the document spells with an escape. Programs escape
// what is not ASCII, and the characters that mean something in HTML. `length` may be that of an
// array or a string, and a number may be a key.
static bool may_be_missed(const Step *step) {
  for (size_t i = 0; i < step->key.length; i++) {
    unsigned char byte = (unsigned char)step->key.bytes[i];
    if (byte < ' ' || byte >= 0x7F || is_among(byte, "\"\\/<>&'=+`")) return true;
  }
  return step->index != NOT_AN_INDEX || text_is(step->key, "length");
}

// Gives false for a key that not every SQLite can be asked for.
static bool add_step(Buffer *path, const Step *step) {
  bool is_index = step->index != NOT_AN_INDEX;
  bool is_bare = true;
  for (size_t i = 0; i < step->key.length; i++) {
    unsigned char byte = (unsigned char)step->key.bytes[i];
    if (byte < ' ' || byte == '"' || byte == '\\') return false;
    is_bare &= digit_value(byte) < 36 || byte == '_' || byte >= 0x80;
  }
  buffer_add(path, is_index ? TEXT("[") : is_bare ? TEXT(".") : TEXT(".\""));
  buffer_add(path, step->key);
  buffer_add(path, is_index ? TEXT("]") : is_bare ? TEXT("") : TEXT("\""));
  return step->key.length > 0 && sql_can_hold(step->key) && (!is_index || step->index <= INT32_MAX);
}

static bool find_subject(const Writer *writer, const Field *field, Subject *subject) {
  Context *context = writer->sql.context;
  if (field->has_items) return false;
  Value mapped = object_get(context, writer->columns, field->name);
  *subject = (Subject){.has_affinity = mapped.type == VALUE_STRING};
  spend(context, field->name.length / 2);
  for (size_t i = 0; i < field->path.count; i++) {
    subject->may_miss |= may_be_missed(&field->path.steps[i]);
  }
  if (subject->has_affinity) {
    subject->sql = string_of(mapped);
    return true;
  }
  Buffer path = {.context = context};
  buffer_add_byte(&path, '$');
  for (size_t i = 0; i < field->path.count; i++) {
    if (!add_step(&path, &field->path.steps[i])) return false;
  }
  Buffer sql = {.context = context};
  buffer_add(&sql, writer->column);
  buffer_add(&sql, TEXT(" ->> "));
  sql_add_string(&sql, buffer_finish(&path));
  subject->sql = buffer_finish(&sql);
  return field->path.count > 0;
}

static bool add_condition(Writer *writer, Text before, const Condition *condition, size_t depth);

// A part that cannot be written is left out of an ALL, and leaves nothing to say of an ANY.
static bool add_parts(Writer *writer, const Condition *whole, size_t depth) {
  bool is_any = whole->kind == CONDITION_ANY;
  size_t written = 0;
  for (size_t i = 0; i < whole->count && (!is_any || written == i); i++) {
    Text before = written == 0 ? TEXT("") : is_any ? TEXT(" OR ") : TEXT(" AND ");
    written += add_condition(writer, before, &whole->parts[i], depth + 1);
  }
  if (is_any && whole->count == 0) buffer_add_byte(&writer->sql, '0');
  return is_any ? written == whole->count : written > 0;
}

// When an index on a column answers one side of an OR, SQLite tries the rest of that side before
// the call of jl_test. So there a malformed document has to be turned away once more.
static bool add_test(Writer *writer, const Test *test, size_t depth) {
  Subject subject;
  if (!find_subject(writer, &test->field, &subject)) return false;
  bool is_guarded = depth > 1 && writer->columns->count > 0 && !subject.has_affinity;
  if (is_guarded) {
    buffer_add(&writer->sql, TEXT("jl_test('true', "));
    buffer_add(&writer->sql, writer->column);
    buffer_add(&writer->sql, TEXT(", '{\"on_error\":\"null\"}') AND ("));
  }
  writer->terms += is_guarded + sql_add_test(&writer->sql, subject, test);
  if (is_guarded) buffer_add_byte(&writer->sql, ')');
  return writer->terms <= MOST_TERMS;
}

// Writes `before` and the condition in brackets, or else nothing.
static bool add_condition(Writer *writer, Text before, const Condition *condition, size_t depth) {
  size_t length = writer->sql.length;
  size_t terms = writer->terms;
  if (depth > DEEPEST_BRACKETS) return false;
  check_stack(writer->sql.context);
  buffer_add(&writer->sql, before);
  buffer_add_byte(&writer->sql, '(');
  if (condition->kind == CONDITION_TEST ? add_test(writer, &condition->test, depth)
                                        : add_parts(writer, condition, depth)) {
    buffer_add_byte(&writer->sql, ')');
    return true;
  }
  writer->sql.length = length;
  writer->terms = terms;
  return false;
}

// jl_test comes first, so that a scan turns a malformed document away before `->>` raises for it.
Text where_text(Context *context, const Where *where, const Program *program) {
  Column documents = column_of(context, where->column, CODE_INVALID_ARGUMENTS);
  Writer writer = {
      {.context = context}, documents.sql, columns_by_field(context, where->columns, documents), 0};
  Condition condition = condition_of_rule(context, program);
  buffer_add(&writer.sql, TEXT("(jl_test("));
  sql_add_source(&writer.sql, where->rule);
  buffer_add(&writer.sql, TEXT(", "));
  buffer_add(&writer.sql, documents.sql);
  buffer_add(&writer.sql, TEXT(", "));
  sql_add_string(&writer.sql, where->options);
  buffer_add_byte(&writer.sql, ')');
  add_condition(&writer, TEXT(" AND "), &condition, 0);
  buffer_add_byte(&writer.sql, ')');
  return buffer_finish(&writer.sql);
}
