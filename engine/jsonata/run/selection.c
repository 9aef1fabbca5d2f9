#include "jsonata/run/selection.h"

static bool has_key(Context *context, Value item, KeyPath key) {
  spend(context, key.count);
  for (size_t i = 0; i < key.count; i++) {
    if (item.type != VALUE_OBJECT) return false;
    item = object_get(context, item.as.object, key.names[i]);
  }
  return item.type != VALUE_UNDEFINED;
}

bool selection_find(const Selection *selection, Value array, Value input, Scope *scope,
                    Matches *matches) {
  Context *context = scope->context;
  // The first item's error comes before that of the wanted value.
  if (selection->must_exist && !has_key(context, array.as.items[0], selection->key)) return false;
  Value wanted = jsonata_evaluate(selection->wanted, input, scope);
  if (wanted.type == VALUE_UNDEFINED) {
    *matches = (Matches){0};
    return !selection->must_exist;
  }
  for (size_t i = 0; i < selection->key.count; i++) {
    scope->session->searched_keys |= shape_key_bit(selection->key.names[i]);
  }
  return search_matches(context, array, selection->key, wanted, matches) &&
         !(selection->must_exist && matches->lacks_keys);
}

// An index goes stale only if the name is on the way to its keys. So a transform can look things up
// for each object that it changes.
void selections_note_change(const Scope *scope, Text name) {
  if (!(scope->session->searched_keys & shape_key_bit(name))) return;
  search_forget(scope->context);
  scope->session->searched_keys = 0;
}
