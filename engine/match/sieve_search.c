// Passes a document through a sieve. A field is read when a branch first asks for it, and once.
#include "jsonlogic/coerce.h"
#include "match/stage.h"
#include "number/parse.h"

typedef struct {
  Context *context;
  uint64_t number;
  Scope scope;
  Entries found;
} Search;

static void read_value(Context *context, Probe *probe, Value value) {
  if (value.type <= VALUE_NULL) {
    list_add(context, &probe->readings, value_null());
    return;
  }
  if (is_container(value)) value = value_string(logic_string(context, value));
  if (probe->reads_text) {
    list_add(context, &probe->readings, value_string(logic_string(context, value)));
  }
  if (!probe->reads_numbers) return;
  Number number = value.type == VALUE_STRING   ? number_coerce(context, string_of(value))
                  : value.type == VALUE_NUMBER ? number_of(value)
                                               : number_integer((int64_t)value.as.boolean);
  if (!number_is_nan(number))
    list_add(context, &probe->readings, point_at(number_to_double(number)));
}

static void read_field(Search *search, Probe *probe) {
  Context *context = search->context;
  Value value = path_follow(context, &probe->field.path, &search->scope);
  probe->search = search->number;
  probe->readings = (List){0};
  if (!probe->field.has_items) {
    read_value(context, probe, value);
  } else if (value.type == VALUE_STRING) {
    read_value(context, probe, value_null());
  } else if (value.type == VALUE_ARRAY) {
    spend(context, value.length);
    for (size_t i = 0; i < value.length; i++) {
      if (!is_container(value.as.items[i])) read_value(context, probe, value.as.items[i]);
    }
  }
}

static bool enter(void *visitor, void *target) {
  Search *search = visitor;
  Stage *stage = target;
  Context *context = search->context;
  spend(context, 1);
  if (stage->search == search->number) return true;
  stage->search = search->number;
  check_stack(context);
  for (const Filing *filing = stage->filings; filing; filing = filing->next) {
    if (filing->entry->search == search->number) continue;
    filing->entry->search = search->number;
    PUSH(context, search->found.items, search->found.count, search->found.capacity, filing->entry);
  }
  for (const Branch *branch = stage->branches; branch; branch = branch->next) {
    Probe *probe = branch->probe;
    if (probe->search != search->number) read_field(search, probe);
    spend(context, 1 + probe->readings.count);
    for (size_t i = 0; i < probe->readings.count; i++) {
      intervals_around(branch->intervals, probe->readings.items[i], enter, search);
    }
  }
  return true;
}

Entries sieve_search(Context *context, Sieve *sieve, Value document) {
  Search search = {context, ++sieve->searches, {.data = document}, {0}};
  enter(&search, sieve->root);
  return search.found;
}
