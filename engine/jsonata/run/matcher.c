#include "jsonata/run/matcher.h"

#include "base/utf8.h"
#include "json/writer.h"

typedef struct {
  Procedure procedure;
  const Regex *regex;
} Pattern;

// The `next` of a regular expression's match.
typedef struct {
  Procedure procedure;
  Matches matches;
} Continuation;

// Counts on from the last offset, up to whichever of the two limits comes first.
static void count_to(Matches *matches, size_t bytes, size_t units) {
  if (bytes < matches->counted_bytes || units < matches->counted_units) {
    matches->counted_bytes = matches->counted_units = 0;
  }
  size_t before = matches->counted_bytes;
  while (matches->counted_bytes < bytes && matches->counted_units < units) {
    matches->counted_units += utf8_next(matches->subject, &matches->counted_bytes) > 0xFFFF ? 2 : 1;
  }
  spend(matches->caller->context, (matches->counted_bytes - before) / 4);
}

static Value units_at(Matches *matches, size_t bytes) {
  count_to(matches, bytes, SIZE_MAX);
  return value_integer((int64_t)matches->counted_units);
}

static size_t bytes_at(Matches *matches, Value units) {
  int64_t index = units.type == VALUE_NUMBER ? number_to_index(number_of(units)) : 0;
  count_to(matches, matches->subject.length, index < 0 ? 0 : count_as_size((uint64_t)index));
  return matches->counted_bytes;
}

static bool search_from(Matches *matches, size_t from) {
  if (!regex_next(matches->caller->context, matches->search, from, &matches->found)) return false;
  matches->start = (size_t)(matches->found.groups[0].bytes - matches->subject.bytes);
  matches->end = matches->start + matches->found.groups[0].length;
  return true;
}

static void begin_search(Matches *matches) {
  const Pattern *pattern = (const Pattern *)procedure_of(matches->matcher);
  matches->search = regex_search(matches->caller->context, pattern->regex, matches->subject);
}

// A number, a boolean or null is searched as it is written.
static Value run_pattern(const Invocation *call) {
  Value subject = argument(call, 0);
  if (subject.type == VALUE_UNDEFINED || subject.type > VALUE_STRING) return value_undefined();
  if (subject.type != VALUE_STRING) {
    subject = value_string(json_write(call->context, subject, (WriteStyle){0}));
  }
  Matches matches = {
      .caller = call, .matcher = value_procedure(call->procedure), .subject = string_of(subject)};
  begin_search(&matches);
  bool is_found = search_from(&matches, bytes_at(&matches, argument(call, 1)));
  return is_found ? matches_object(&matches) : value_undefined();
}

// It works on a copy, so that calling it twice gives the same match.
static Value run_continuation(const Invocation *call) {
  Matches matches = ((const Continuation *)call->procedure)->matches;
  matches.caller = call;
  begin_search(&matches);
  return matches_next(&matches) ? matches_object(&matches) : value_undefined();
}

Value evaluate_regex(const Node *node, Value input, Scope *scope) {
  (void)input;
  Pattern *pattern = NEW_ARRAY(scope->context, Pattern, 1);
  *pattern = (Pattern){{.run = run_pattern, .arity = 2}, node->prepared};
  return value_procedure(&pattern->procedure);
}

static Value part_of(const Matches *matches, const char *name) {
  return object_get(matches->caller->context, matches->object.as.object, text_of(name));
}

// Takes what a user's matcher gave.
static bool take_object(Matches *matches, Value object) {
  if (object.type == VALUE_UNDEFINED) return false;
  matches->object = object;
  if (object.type != VALUE_OBJECT || part_of(matches, "start").type != VALUE_NUMBER) {
    Context *context = matches->caller->context;
    fail(context, "T1010",
         "a matcher must give an object with match, start, end, groups and next, not %s",
         SHOWN(context, object));
  }
  matches->start = bytes_at(matches, part_of(matches, "start"));
  matches->end = bytes_at(matches, part_of(matches, "end"));
  return true;
}

bool matches_start(Matches *matches, const Invocation *caller, Value matcher, Text subject) {
  *matches = (Matches){.caller = caller, .matcher = matcher, .subject = subject};
  if (procedure_of(matcher)->run == run_pattern) {
    begin_search(matches);
    return search_from(matches, 0);
  }
  Value string = value_string(subject);
  return take_object(matches, call_back(caller, matcher, &string, 1));
}

bool matches_next(Matches *matches) {
  if (!matches->search) {
    Value next = part_of(matches, "next");
    return next.type == VALUE_FUNCTION &&
           take_object(matches, call_back(matches->caller, next, NULL, 0));
  }
  if (matches->end == matches->subject.length || !search_from(matches, matches->end)) return false;
  if (matches->start < matches->end) return true;
  fail(matches->caller->context, "D1004",
       "the regular expression matches no characters of %s, so the search cannot go on",
       QUOTED(text_slice(matches->subject, matches->start, matches->subject.length)));
}

Value matches_text(const Matches *matches) {
  return matches->search ? value_string(matches->found.groups[0]) : part_of(matches, "match");
}

Value matches_index(Matches *matches) {
  return matches->search ? units_at(matches, matches->start) : part_of(matches, "start");
}

size_t matches_group_count(const Matches *matches) {
  if (matches->search) return matches->found.count - 1;
  Value groups = part_of(matches, "groups");
  return groups.type == VALUE_ARRAY ? groups.length : 0;
}

Value matches_group(const Matches *matches, size_t index) {
  if (index >= matches_group_count(matches)) return value_undefined();
  if (!matches->search) return part_of(matches, "groups").as.items[index];
  Text group = matches->found.groups[index + 1];
  return group.bytes ? value_string(group) : value_undefined();
}

Value matches_groups(const Matches *matches) {
  Context *context = matches->caller->context;
  size_t count = matches_group_count(matches);
  List groups = {0};
  spend(context, count);
  for (size_t i = 0; i < count; i++) list_add(context, &groups, matches_group(matches, i));
  return list_finish(context, &groups);
}

Value matches_object(Matches *matches) {
  if (!matches->search) return matches->object;
  Context *context = matches->caller->context;
  Object *object = object_new(context, 5);
  object_put(context, object, TEXT("match"), matches_text(matches));
  object_put(context, object, TEXT("start"), units_at(matches, matches->start));
  object_put(context, object, TEXT("end"), units_at(matches, matches->end));
  object_put(context, object, TEXT("groups"), matches_groups(matches));
  Continuation *next = NEW_ARRAY(context, Continuation, 1);
  *next = (Continuation){{.run = run_continuation}, *matches};
  object_put(context, object, TEXT("next"), value_procedure(&next->procedure));
  return value_object(object);
}
