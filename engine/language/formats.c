#include "language/formats.h"

#include "json/object.h"
#include "json/writer.h"

static Value option(Context *context, Value options, const char *key, ValueType type) {
  if (options.type == VALUE_UNDEFINED) return options;
  Value value = object_get(context, options.as.object, text_of(key));
  if (value.type == type || value.type == VALUE_UNDEFINED) return value;
  fail(context, CODE_INVALID_OPTION, "\"%s\" must be %s, not %s", key,
       type == VALUE_STRING ? "a string" : "true or false", SHOWN(context, value));
}

static Text property(Context *context, Value options, FormatProperty which) {
  Value value = option(context, options, decimal_format_names[which], VALUE_STRING);
  return value.type == VALUE_STRING ? string_of(value) : (Text){0};
}

DecimalFormat decimal_format_of(Context *context, Value options) {
  DecimalFormat format;
  for (int i = 0; i < FORMAT_PROPERTY_COUNT; i++) {
    format.properties[i] = property(context, options, (FormatProperty)i);
  }
  Value signed_zero = option(context, options, SIGNED_ZERO_NAME, VALUE_BOOLEAN);
  format.unsigned_zero = signed_zero.type == VALUE_BOOLEAN && !signed_zero.as.boolean;
  return format;
}

bool is_format_option(Text key) {
  for (size_t i = 0; i < FORMAT_PROPERTY_COUNT; i++) {
    if (text_is(key, decimal_format_names[i])) return true;
  }
  return text_is(key, SIGNED_ZERO_NAME);
}

Separators separators_of(Context *context, Value options) {
  const char *decimal = decimal_format_names[FORMAT_DECIMAL_SEPARATOR];
  const char *grouping = decimal_format_names[FORMAT_GROUPING_SEPARATOR];
  for (size_t i = 0; options.type == VALUE_OBJECT && i < options.as.object->count; i++) {
    Text key = options.as.object->members[i].key;
    if (text_is(key, decimal) || text_is(key, grouping)) continue;
    fail(context, CODE_INVALID_OPTION, "%s is not an option; the valid ones are %s, %s",
         QUOTED(key), decimal, grouping);
  }
  Separators separators = {property(context, options, FORMAT_DECIMAL_SEPARATOR),
                           property(context, options, FORMAT_GROUPING_SEPARATOR)};
  separators_check(context, &separators);
  return separators;
}
