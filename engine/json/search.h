// Finds the items of an array whose key equals a value, and gets quicker when it is asked again.
//
// A key is the item itself, or what a path of field names leads to. The first searches of an array
// by a key go through all its items, and then it gets a hash index (index.h). The index is a note
// (base/arena.h) on the call's arena, so it goes when the array does. If the array is part of an
// argument that outlasts the call, the note is on that argument's arena, and later rows find it.
//
// None of this shows in the budgets. A search is charged as if nothing had been kept from earlier
// calls: by the length of the array until this call has searched it often enough to index it. The
// indexes of a call, and those of an argument, together take at most half of max_memory beside it.
#ifndef RULEMATH_JSON_SEARCH_H
#define RULEMATH_JSON_SEARCH_H

#include "json/value.h"

// A path with no names leads to the item itself.
typedef struct {
  const Text *names;
  size_t count;
} KeyPath;

typedef struct {
  const uint32_t *positions; // ascending, in the arena
  size_t count;
  bool lacks_keys; // whether the path leads nowhere in some item
} Matches;

// Both functions compare as `value_equal` does. They give false to decline, and the caller then
// goes through the items itself. They decline a short array, a very long path, and a `wanted` that
// is anything but null, a boolean, a number or a short string.

// It also declines if an item, or anything on the path to its key, or the key is an array.
bool search_matches(Context *context, Value array, KeyPath path, Value wanted, Matches *matches);

// Whether an item itself equals `wanted`.
bool search_contains(Context *context, Value array, Value wanted, bool *is_there);

// To be called after changing an object that may be in an array that was searched.
void search_forget(Context *context);

#endif
