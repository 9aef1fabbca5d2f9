#include "json/search.h"

#include "json/index.h"
#include "json/object.h"

enum {
  FEWEST_ITEMS = 16,
  LONGEST_STRING = 256,
  LONGEST_PATH = 96, // bytes, with one more for each name
  // Building an index costs about as much as this many scans, which have then paid for it.
  SCANS_BEFORE_INDEX = 8,
  INDEXED_STEPS = 8,
  MOST_NOTES = 16,  // on one arena; the one that was used longest ago makes room
  MOST_VISITS = 16, // see Lasting
};

// A path, spelled out so that a note depends on no program.
typedef struct {
  size_t length;
  char bytes[LONGEST_PATH];
} PathName;

typedef struct {
  Value array;
  KeyPath path;
  PathName name;
  Value wanted;
} Search;

// What an array's keys are like, whatever is wanted of them.
typedef struct {
  bool meets_arrays, lacks_keys;
} Survey;

// What is known of one array and path. If it has an index, the keys and the index follow it.
typedef struct {
  ArenaNote note; // about the array's items
  size_t length;
  PathName name;
  unsigned scans;
  size_t reserved; // bytes for its index, from the moment at which it has earned one
  const ValueIndex *index;
  Survey survey;
  Value keys[];
} Searched;

// Whether comparing or hashing the value takes constant time.
static ALWAYS_INLINE bool is_light(Value value) {
  return type_of(value) == VALUE_STRING
             ? length_of(value) <= LONGEST_STRING
             : type_of(value) != VALUE_UNDEFINED && type_of(value) < VALUE_STRING;
}

static bool search_begin(Search *search, Value array, KeyPath path, Value wanted) {
  if (array.length < FEWEST_ITEMS || !is_light(wanted)) return false;
  search->array = array;
  search->path = path;
  search->wanted = wanted;
  size_t length = 0;
  for (const Text *name = path.names; path.count-- > 0; name++) {
    if (name->length >= LONGEST_PATH - length) return false;
    search->name.bytes[length] = (char)name->length;
    memcpy(search->name.bytes + length + 1, name->bytes, name->length);
    length += 1 + name->length;
  }
  search->name.length = length;
  return true;
}

static ALWAYS_INLINE Value key_at(Context *context, const Search *search, size_t position,
                                  Survey *survey) {
  Value key = search->array.as.items[position];
  for (size_t i = 0; i < search->path.count && type_of(key) != VALUE_ARRAY; i++) {
    key = type_of(key) == VALUE_OBJECT ? object_get(context, key.as.object, search->path.names[i])
                                       : value_undefined();
  }
  survey->meets_arrays |= type_of(key) == VALUE_ARRAY;
  survey->lacks_keys |= type_of(key) == VALUE_UNDEFINED;
  return key;
}

// Gives the first position from `from` on that matches, and surveys the items up to there.
static uint32_t scan(Context *context, const Search *search, uint32_t from, Survey *survey) {
  Value wanted = search->wanted;
  for (uint32_t position = from; position < search->array.length; position++) {
    Value key = key_at(context, search, position, survey);
    if (type_of(key) != type_of(wanted)) continue;
    if (type_of(key) == VALUE_STRING ? text_equal(string_of(key), string_of(wanted))
                                     : value_equal(context, key, wanted)) {
      return position;
    }
  }
  return NO_POSITION;
}

// Finds the search's note, and moves it to the front.
static Searched *find_note(Arena *arena, const Search *search) {
  for (ArenaNote **link = &arena->notes; *link; link = &(*link)->next) {
    Searched *searched = (Searched *)*link;
    if (searched->note.about != search->array.as.items ||
        searched->length != search->array.length ||
        !text_equal((Text){searched->name.bytes, searched->name.length},
                    (Text){search->name.bytes, search->name.length})) {
      continue;
    }
    *link = searched->note.next;
    searched->note.next = arena->notes;
    arena->notes = &searched->note;
    return searched;
  }
  return NULL;
}

static Searched *add_note(Context *context, Arena *arena, const Search *search, size_t extra) {
  Searched *searched = arena_add_note(arena, search->array.as.items, sizeof *searched + extra);
  if (!searched) fail_fatally(context, FAILURE_MEMORY);
  *searched = (Searched){searched->note, search->array.length, search->name, .reserved = extra};
  return searched;
}

static Searched *start_note(Context *context, Arena *arena, const Search *search) {
  ArenaNote **link = &arena->notes;
  for (int i = 1; *link && i < MOST_NOTES; i++) link = &(*link)->next;
  if (*link) arena_drop_note(arena, link);
  return add_note(context, arena, search, 0);
}

// Counts a search, and tells whether the note has earned an index, and has room for it.
static bool earns_index(const Context *context, const Arena *arena, Searched *searched) {
  if (searched->reserved) return true;
  if (searched->scans < SCANS_BEFORE_INDEX) {
    searched->scans++;
    return false;
  }
  uint64_t size = (uint64_t)searched->length * sizeof(Value) + value_index_size(searched->length);
  uint64_t total = size;
  for (const ArenaNote *note = arena->notes; note; note = note->next) {
    total += ((const Searched *)note)->reserved;
  }
  if (total > context->max_memory / 2) return false;
  searched->reserved = (size_t)size;
  return true;
}

// Gives the arena's first note an index. Keys that no search can want are left out of it.
static const Searched *with_index(Context *context, Arena *arena, const Search *search) {
  Searched *searched = (Searched *)arena->notes;
  if (searched->index) return searched;
  size_t size = searched->reserved;
  arena_drop_note(arena, &arena->notes);
  searched = add_note(context, arena, search, size);
  for (size_t i = 0; i < searched->length; i++) {
    Value key = key_at(context, search, i, &searched->survey);
    searched->keys[i] = is_light(key) ? key : value_undefined();
  }
  searched->index = value_index_build(context, searched->keys + searched->length,
                                      value_array(searched->keys, searched->length));
  return searched;
}

// The index that an argument's arena has for the search, or NULL.
static const Searched *lasting_index(Context *context, Arena *arena, const Search *search) {
  if (!arena) return NULL;
  Searched *searched = find_note(arena, search);
  if (!searched) {
    if (context->lasting.visits == MOST_VISITS) return NULL;
    context->lasting.visits++;
    if (!arena_holds(arena, search->array.as.items)) return NULL;
    searched = start_note(context, arena, search);
  }
  return earns_index(context, arena, searched) ? with_index(context, arena, search) : NULL;
}

// How a search is made, and how it is charged. Only the first depends on earlier calls.
typedef struct {
  const Searched *indexed; // NULL to scan
  bool pays_for_scan;
} Plan;

static Plan plan_search(Context *context, const Search *search) {
  Arena *own = context->arena;
  Searched *searched = find_note(own, search);
  if (!searched) searched = start_note(context, own, search);
  Plan plan = {.pays_for_scan = !earns_index(context, own, searched)};
  if (!searched->index) {
    plan.indexed = lasting_index(context, context->lasting.bindings, search);
    if (!plan.indexed) plan.indexed = lasting_index(context, context->lasting.document, search);
  }
  if (!plan.indexed && !plan.pays_for_scan) plan.indexed = with_index(context, own, search);
  return plan;
}

// The first match if `previous` is NO_POSITION, and else the next.
static uint32_t match_after(Context *context, const Search *search, Plan plan, uint32_t previous,
                            Survey *survey) {
  if (!plan.indexed) return scan(context, search, previous + 1, survey);
  *survey = plan.indexed->survey;
  return previous == NO_POSITION ? value_index_first(context, plan.indexed->index, search->wanted)
                                 : value_index_next(plan.indexed->index, previous);
}

static void pay(Context *context, const Search *search, Plan plan, size_t scanned, size_t found) {
  size_t steps = plan.pays_for_scan ? scanned : INDEXED_STEPS + search->name.length / 8;
  for (size_t i = 0; plan.pays_for_scan && i < search->path.count; i++) spend(context, scanned);
  spend(context, steps + found);
}

bool search_matches(Context *context, Value array, KeyPath path, Value wanted, Matches *matches) {
  Search search;
  if (!search_begin(&search, array, path, wanted)) return false;
  OwnSteps own = steps_suspend(context, INT64_MAX / 2);
  Plan plan = plan_search(context, &search);
  Survey survey = {0};
  uint32_t first = match_after(context, &search, plan, NO_POSITION, &survey);
  size_t count = 0;
  for (uint32_t at = first; at != NO_POSITION; count++) {
    at = match_after(context, &search, plan, at, &survey);
  }
  steps_resume(context, own);
  pay(context, &search, plan, array.length, count);
  if (survey.meets_arrays) return false;
  uint32_t *positions = NEW_ARRAY(context, uint32_t, count);
  own = steps_suspend(context, INT64_MAX / 2);
  for (size_t i = 0; i < count; i++) {
    positions[i] = i ? match_after(context, &search, plan, positions[i - 1], &survey) : first;
  }
  steps_resume(context, own);
  *matches = (Matches){positions, count, survey.lacks_keys};
  return true;
}

bool search_contains(Context *context, Value array, Value wanted, bool *is_there) {
  Search search;
  if (!search_begin(&search, array, (KeyPath){0}, wanted)) return false;
  OwnSteps own = steps_suspend(context, INT64_MAX / 2);
  Plan plan = plan_search(context, &search);
  uint32_t first = match_after(context, &search, plan, NO_POSITION, &(Survey){0});
  steps_resume(context, own);
  *is_there = first != NO_POSITION;
  pay(context, &search, plan, *is_there ? first : array.length, 1);
  return true;
}

void search_forget(Context *context) { arena_drop_notes(context->arena); }
