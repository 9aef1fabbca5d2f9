// Functions that search a string for another, or with a matcher such as a regular expression.
#include "base/buffer.h"
#include "base/utf8.h"
#include "jsonata/library/library.h"
#include "jsonata/run/matcher.h"
#include "jsonata/run/strings.h"
#include "json/writer.h"

// The most matches to use, which need not be whole.
static double limit_argument(const Invocation *call, size_t index, const char *code) {
  if (!has_argument(call, index)) return INFINITY;
  double limit = number_to_double(number_argument(call, index));
  if (limit < 0) {
    fail(call->context, code, "the limit of $%s must not be negative, but is %s",
         call->procedure->name, SHOWN(call->context, argument(call, index)));
  }
  return isnan(limit) ? 0 : limit;
}

static bool start_matching(Matches *matches, const Invocation *call) {
  return matches_start(matches, call, required_argument(call, 1), text_argument(call, 0));
}

// The subject from `from` to the match. A user's matcher may go backwards.
static Text before_match(const Matches *matches, size_t from) {
  return text_slice(matches->subject, from, matches->start > from ? matches->start : from);
}

static Value run_contains(const Invocation *call) {
  Value pattern = argument(call, 1);
  Matches matches;
  if (pattern.type == VALUE_UNDEFINED) return pattern;
  if (pattern.type == VALUE_FUNCTION) return value_boolean(start_matching(&matches, call));
  return value_boolean(find_paid(call->context, text_argument(call, 0), string_of(pattern), 0) !=
                       TEXT_NOT_FOUND);
}

static Value run_match(const Invocation *call) {
  Context *context = call->context;
  double limit = limit_argument(call, 2, "D3040");
  List found = {0};
  Matches matches;
  for (bool more = limit > 0 && start_matching(&matches, call); more && (double)found.count < limit;
       more = matches_next(&matches)) {
    Object *match = object_new(context, 3);
    Value text = matches_text(&matches);
    if (text.type != VALUE_UNDEFINED) object_put(context, match, TEXT("match"), text);
    object_put(context, match, TEXT("index"), matches_index(&matches));
    object_put(context, match, TEXT("groups"), matches_groups(&matches));
    list_add(context, &found, value_object(match));
  }
  return sequence_finish(context, &found);
}

// An empty separator stands between any two characters.
static void split_at_text(Context *context, List *parts, Text text, Text separator, double limit) {
  for (size_t from = 0; (double)parts->count + 1 <= limit;) {
    size_t end = from;
    if (separator.length > 0) {
      end = find_paid(context, text, separator, from);
    } else if (from < text.length) {
      spend(context, 1);
      utf8_next(text, &end);
    } else {
      return;
    }
    list_add(context, parts,
             value_string(text_slice(text, from, end == TEXT_NOT_FOUND ? text.length : end)));
    if (end == TEXT_NOT_FOUND) return;
    from = end + separator.length;
  }
}

static void split_at_matches(const Invocation *call, List *parts, double limit) {
  Text text = text_argument(call, 0);
  Matches matches;
  size_t from = 0;
  for (bool more = start_matching(&matches, call); more && (double)parts->count < limit;
       more = matches_next(&matches)) {
    list_add(call->context, parts, value_string(before_match(&matches, from)));
    from = matches.end;
  }
  if ((double)parts->count < limit)
    list_add(call->context, parts, value_string(text_slice(text, from, text.length)));
}

static Value run_split(const Invocation *call) {
  double limit = limit_argument(call, 2, "D3020");
  List parts = {0};
  if (limit > 0 && argument(call, 1).type == VALUE_FUNCTION) {
    split_at_matches(call, &parts, limit);
  } else if (limit > 0) {
    split_at_text(call->context, &parts, text_argument(call, 0), text_argument(call, 1), limit);
  }
  return list_finish(call->context, &parts);
}

static void add_paid(Buffer *buffer, Text text) {
  spend(buffer->context, 1 + text.length / 16);
  buffer_add(buffer, text);
}

// Reads the number after a $. It has no more digits than the number of groups has, and one fewer
// if it would be greater.
static size_t group_number(Text template, size_t *at, size_t groups) {
  size_t number = digit_value(template.bytes[(*at)++]);
  for (size_t room = groups / 10;
       room > 0 && *at < template.length && is_digit(template.bytes[*at]); room /= 10) {
    size_t longer = number * 10 + digit_value(template.bytes[*at]);
    if (longer > groups) break;
    number = longer;
    (*at)++;
  }
  return number;
}

static void expand(Buffer *out, Text template, const Matches *matches) {
  for (size_t at = 0; at < template.length;) {
    size_t dollar = find_paid(out->context, template, TEXT("$"), at);
    add_paid(out, text_slice(template, at, dollar == TEXT_NOT_FOUND ? template.length : dollar));
    if (dollar == TEXT_NOT_FOUND) return;
    at = dollar + 1;
    char next = (char)(at < template.length ? template.bytes[at] : '\0');
    Value part = value_string(TEXT("$"));
    if (next == '$' || next == '0') at++;
    if (next == '0') {
      part = matches_text(matches);
    } else if (is_digit(next)) {
      part = matches_group(matches, group_number(template, &at, matches_group_count(matches)) - 1);
    }
    add_paid(out, string_of(jsonata_string(out->context, part, false)));
  }
}

static void add_computed(Buffer *out, const Invocation *call, Value match) {
  Value text = call_back(call, argument(call, 2), &match, 1);
  if (text.type != VALUE_STRING) {
    fail(call->context, "D3012", "the function given to $replace must give a string, not %s",
         text.type == VALUE_UNDEFINED ? "nothing" : SHOWN(call->context, text));
  }
  add_paid(out, string_of(text));
}

// These two return where the rest of the subject starts.
static size_t replace_matches(Buffer *out, const Invocation *call, double limit) {
  Matches matches;
  size_t from = 0;
  size_t count = 0;
  for (bool more = start_matching(&matches, call); more && (double)count++ < limit;
       more = matches_next(&matches)) {
    add_paid(out, before_match(&matches, from));
    if (argument(call, 2).type == VALUE_FUNCTION) {
      add_computed(out, call, matches_object(&matches));
    } else {
      expand(out, text_argument(call, 2), &matches);
    }
    from = matches.end;
  }
  return from;
}

static size_t replace_text(Buffer *out, const Invocation *call, double limit) {
  Text text = text_argument(call, 0);
  Text pattern = text_argument(call, 1);
  size_t from = 0;
  for (size_t count = 0; (double)count < limit; count++) {
    size_t found = find_paid(call->context, text, pattern, from);
    if (found == TEXT_NOT_FOUND) break;
    add_paid(out, text_slice(text, from, found));
    if (argument(call, 2).type == VALUE_FUNCTION) {
      Object *match = object_new(call->context, 1);
      object_put(call->context, match, TEXT("match"), argument(call, 1));
      add_computed(out, call, value_object(match));
    } else {
      add_paid(out, text_argument(call, 2));
    }
    from = found + pattern.length;
  }
  return from;
}

static Value run_replace(const Invocation *call) {
  Text text = text_argument(call, 0);
  Value pattern = argument(call, 1);
  if (pattern.type == VALUE_STRING && pattern.length == 0) {
    fail(call->context, "D3010", "$replace cannot search for the empty string");
  }
  double limit = limit_argument(call, 3, "D3011");
  if (limit == 0) return argument(call, 0);
  Buffer out = {.context = call->context};
  size_t rest =
      (pattern.type == VALUE_FUNCTION ? replace_matches : replace_text)(&out, call, limit);
  add_paid(&out, text_slice(text, rest, text.length));
  return value_string(buffer_finish(&out));
}

enum { PATTERN = TAKES_STRING | TAKES_FUNCTION, LIMIT = TAKES_NUMBER | OPTIONAL };

const Procedure pattern_functions[] = {
    BUILTIN("contains", run_contains, STRING_SUBJECT, PATTERN),
    BUILTIN("match", run_match, STRING_SUBJECT, TAKES_FUNCTION, LIMIT),
    BUILTIN("split", run_split, STRING_SUBJECT, PATTERN, LIMIT),
    BUILTIN("replace", run_replace, STRING_SUBJECT, PATTERN, PATTERN, LIMIT),
    {0},
};
