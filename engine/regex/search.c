// Runs compiled patterns. PCRE2's working memory lies on the stack, or past that in the arena,
// and is given back after each run. A callout never raises: it stops PCRE2, and the error goes on
// once PCRE2 has returned.
#include "base/utf8.h"
#include "regex/program.h"
#include "regex/regex.h"

enum {
  ROOM_SIZE = 22 * 1024, // PCRE2 starts with 20 KiB for backtracking
  ROOM_ALIGNMENT = 16,
  STEPS_PER_RUN = 12,
  STEPS_PER_CALLOUT = 3,
  BYTES_SKIPPED_PER_STEP = 8,
  FIRST_WINDOW = 2048,
  PASS = 0, // what a callout answers
  BACKTRACK = 1,
};

struct RegexSearch {
  const Regex *regex;
  Text subject;
  const char *mirror; // the subject's characters in reverse, if the pattern needs them
  Text groups[];
};

// One call of PCRE2.
typedef struct {
  Context *context;
  RegexSearch *search;
  const Program *program;
  size_t from, end; // offsets in the text that the program runs on
  uint32_t options;
  bool keeps_captures;
  size_t position;                  // up to which the work is paid for
  const pcre2_callout_block *block; // of the callout in progress
  int answer;
  char *room;
  size_t room_used;
} Matcher;

static int run(Matcher *matcher);

static void *take_memory(size_t size, void *argument) {
  Matcher *matcher = argument;
  if (size > ROOM_SIZE - matcher->room_used) {
    matcher->context->fuel -= (int64_t)(size / 32);
    return arena_allocate(matcher->context->arena, size);
  }
  char *block = matcher->room + matcher->room_used;
  matcher->room_used += (size + ROOM_ALIGNMENT - 1) / ROOM_ALIGNMENT * ROOM_ALIGNMENT;
  return block;
}

static void leave_memory(void *block, void *argument) {
  (void)block;
  (void)argument;
}

// Whether a slot was filled in the latest turn of every loop around it. `filled` counts the slots
// whose offsets may be read.
static bool is_current(const Program *program, const size_t *offsets, size_t filled, size_t slot) {
  if (slot >= filled || offsets[2 * slot] == PCRE2_UNSET) return false;
  for (size_t scope; (scope = program->slots[slot].scope) != 0; slot = scope) {
    size_t start = offsets[2 * scope];
    size_t next = program->slots[scope].successor;
    if (offsets[2 * slot] < start && !program->slots[scope].is_look) return false;
    if (next && next < filled && offsets[2 * next] != PCRE2_UNSET && offsets[2 * next] >= start) {
      return false;
    }
  }
  return true;
}

// Runs a slot's program, which reads in the other direction, from a position of the matcher's.
static bool look(const Matcher *outer, size_t slot, size_t position, bool keeps_captures) {
  size_t length = outer->search->subject.length;
  Matcher matcher = {.context = outer->context,
                     .search = outer->search,
                     .program = outer->program->slots[slot].look,
                     .from = length - position,
                     .end = length,
                     .options = PCRE2_ANCHORED,
                     .keeps_captures = keeps_captures};
  return run(&matcher) > 0;
}

static bool passes(const Matcher *matcher, Callout callout, size_t number) {
  const pcre2_callout_block *block = matcher->block;
  const size_t *offsets = block->offset_vector;
  if (callout == CALLOUT_CHARGE) {
    spend(matcher->context, number * matcher->program->weight);
    return true;
  }
  if (callout == CALLOUT_MOVED) return block->current_position != offsets[2 * number];
  if (callout == CALLOUT_FOUND || callout == CALLOUT_ABSENT) {
    return look(matcher, number, block->current_position, false) == (callout == CALLOUT_FOUND);
  }
  if (!is_current(matcher->program, offsets, block->capture_top, number)) {
    return callout == CALLOUT_UNSET;
  }
  spend(matcher->context, (offsets[2 * number + 1] - offsets[2 * number]) / 4);
  return callout == CALLOUT_CAPTURED;
}

static void answer_callout(Context *context, void *argument) {
  Matcher *matcher = argument;
  const char *text = (const char *)matcher->block->callout_string;
  spend(context, STEPS_PER_CALLOUT);
  matcher->answer = PASS;
  if (!text) return;
  size_t number = 0;
  for (size_t i = 1; text[i]; i++) number = number * 10 + digit_value(text[i]);
  if (!passes(matcher, (Callout)text[0], number)) matcher->answer = BACKTRACK;
}

static size_t move_to(Matcher *matcher, size_t position) {
  size_t old = matcher->position;
  matcher->position = position;
  return position > old ? position - old : old - position;
}

// Pays for the callout itself and for the text crossed since the last one.
static int on_callout(pcre2_callout_block *block, void *argument) {
  Matcher *matcher = argument;
  Context *context = matcher->context;
  size_t steps = STEPS_PER_CALLOUT;
  if (block->callout_flags & PCRE2_CALLOUT_STARTMATCH) {
    steps += move_to(matcher, block->start_match) / BYTES_SKIPPED_PER_STEP;
  }
  steps += move_to(matcher, block->current_position);
  context->fuel -= (int64_t)(steps * matcher->program->weight);
  if (LIKELY(context->fuel >= 0 && !block->callout_string)) return PASS;
  matcher->block = block;
  return attempt(context, answer_callout, matcher) ? matcher->answer : PCRE2_ERROR_CALLOUT;
}

static void keep_captures(const Matcher *matcher, const size_t *offsets, size_t filled) {
  const Program *program = matcher->program;
  Text subject = matcher->search->subject;
  for (size_t i = 0; i < filled; i++) {
    const Slot *slot = &program->slots[i];
    if (!is_current(program, offsets, filled, i)) continue;
    size_t start = offsets[2 * i];
    size_t end = offsets[2 * i + 1];
    if (slot->look) look(matcher, i, start, true);
    if (!slot->group && (i > 0 || program != matcher->search->regex->program)) continue;
    matcher->search->groups[slot->group] =
        program->mirrored ? text_slice(subject, subject.length - end, subject.length - start)
                          : text_slice(subject, start, end);
  }
}

static NEVER_INLINE int run_in_room(Matcher *matcher) {
  _Alignas(ROOM_ALIGNMENT) char room[ROOM_SIZE];
  Context *context = matcher->context;
  const Program *program = matcher->program;
  const RegexSearch *search = matcher->search;
  matcher->room = room;
  matcher->room_used = 0;
  matcher->position = matcher->from;
  // The first two always fit the room.
  pcre2_general_context *memory = pcre2_general_context_create(take_memory, leave_memory, matcher);
  pcre2_match_context *settings = pcre2_match_context_create(memory);
  pcre2_match_data *data = pcre2_match_data_create((uint32_t)program->slot_count, memory);
  if (!data) fail_allocation(context);
  pcre2_set_callout(settings, on_callout, matcher);
  pcre2_set_match_limit(settings, UINT32_MAX);
  pcre2_set_depth_limit(settings, UINT32_MAX);
  const char *text = program->mirrored ? search->mirror : search->subject.bytes;
  int result = pcre2_match(program->code, (PCRE2_SPTR)text, matcher->end, matcher->from,
                           matcher->options | PCRE2_NO_UTF_CHECK, data, settings);
  const size_t *offsets = pcre2_get_ovector_pointer(data);
  // What starts at the edge of a window may depend on the text beyond it.
  if (result > 0 && offsets[0] == matcher->end && matcher->end < search->subject.length) {
    result = PCRE2_ERROR_PARTIAL;
  }
  if (result > 0 && matcher->keeps_captures) keep_captures(matcher, offsets, (size_t)result);
  matcher->room = NULL;
  return result;
}

// A positive number for a match, and else PCRE2's code for no match or a partial one.
static int run(Matcher *matcher) {
  Context *context = matcher->context;
  require_stack(context, ROOM_SIZE);
  spend(context, STEPS_PER_RUN * matcher->program->weight);
  ArenaMark mark = arena_mark(context->arena);
  int result = run_in_room(matcher);
  if (result == PCRE2_ERROR_CALLOUT) fail_again(context);
  if (result == PCRE2_ERROR_NOMEMORY) fail_allocation(context);
  if (result < PCRE2_ERROR_PARTIAL) {
    fail_limit(context, "a regular expression backtracks more than PCRE2 allows");
  }
  arena_rewind(context->arena, mark);
  return result;
}

static const char *mirror_of(Context *context, Text text) {
  char *mirror = allocate(context, text.length + 1);
  spend(context, text.length / 2);
  for (size_t offset = 0; offset < text.length;) {
    size_t start = offset;
    utf8_next(text, &offset);
    memcpy(mirror + text.length - offset, text.bytes + start, offset - start);
  }
  return mirror;
}

// PCRE2's own check would refuse a lone surrogate, and would run again for every match.
static void check_subject(Context *context, Text subject) {
  spend_bytes(context, subject.length);
  size_t offset = utf8_valid_length(subject);
  while (offset < subject.length) {
    if (!unicode_is_surrogate(utf8_next(subject, &offset))) {
      fail(context, CODE_INVALID_ARGUMENTS, "the text %s is not UTF-8", QUOTED(subject));
    }
    offset += utf8_valid_length(text_slice(subject, offset, subject.length));
  }
}

RegexSearch *regex_search(Context *context, const Regex *regex, Text subject) {
  check_subject(context, subject);
  RegexSearch *search = allocate(context, sizeof *search + regex->group_count * sizeof(Text));
  search->regex = regex;
  search->subject = subject;
  search->mirror = regex->needs_mirror ? mirror_of(context, subject) : NULL;
  return search;
}

// Before it tries anything PCRE2 may scan all its text for a letter, which would make finding
// every match quadratic. So it sees a window that grows until the answer lies inside.
bool regex_next(Context *context, RegexSearch *search, size_t from, RegexMatch *match) {
  Text subject = search->subject;
  size_t count = search->regex->group_count;
  Matcher matcher = {.context = context,
                     .search = search,
                     .program = search->regex->program,
                     .from = from,
                     .keeps_captures = true};
  spend_bytes(context, count * sizeof(Text));
  memset(search->groups, 0, count * sizeof(Text));
  *match = (RegexMatch){search->groups, count};
  for (size_t window = FIRST_WINDOW;; window *= 8) {
    matcher.end = window < subject.length - from ? from + window : subject.length;
    while (matcher.end < subject.length && utf8_is_continuation(subject.bytes[matcher.end])) {
      matcher.end++;
    }
    matcher.options = matcher.end < subject.length ? PCRE2_PARTIAL_HARD : 0;
    if (run(&matcher) > 0) return true;
    spend(context, (matcher.end - from) / BYTES_SKIPPED_PER_STEP);
    if (matcher.end == subject.length) return false;
  }
}
