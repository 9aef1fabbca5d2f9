// A filter such as [id = $k] or [id = $k and price > 5] need not be evaluated for each item. One
// side of its first test is a key, a path of bare names from the item. The other is the same for
// all items and has no effects, so it is evaluated once, and json/search.h finds the items that
// have it for a key. The rest of the filter is then evaluated for those alone, as it would have
// been.
#ifndef RULEMATH_JSONATA_RUN_SELECTION_H
#define RULEMATH_JSONATA_RUN_SELECTION_H

#include "jsonata/run/evaluate.h"
#include "json/search.h"

typedef struct Selection {
  KeyPath key;
  const Node *wanted;
  bool is_by_variable; // the item is a variable, as after @, and not the input
  bool is_whole;       // the test is all of the filter
  bool must_exist;     // an item without the key is an error, which the filter itself must raise
} Selection;

// Below this many items a search gains nothing.
enum { FEWEST_TO_SEARCH = 16 };

// The items that pass the first test. `input` and `scope` serve the wanted value, and need not
// last. False means that the caller must evaluate the filter for all of them.
bool selection_find(const Selection *selection, Value array, Value input, Scope *scope,
                    Matches *matches);

// To be called when a field of an object that already exists is set or removed.
void selections_note_change(const Scope *scope, Text name);

#endif
