// Writes a pattern's tree in PCRE2's syntax. Nothing of the user's text is copied through, so no
// feature of PCRE2 can be reached that JavaScript lacks.
#include <stdio.h>

#include "base/buffer.h"
#include "base/utf8.h"
#include "regex/compile.h"
#include "regex/regex.h"

enum {
  LONGEST_TRANSLATION = 1 << 20,
  // How many characters, ranges, alternatives or captures PCRE2 gets through in about a step.
  ITEMS_PER_STEP = 8,
  // The most terms in a row between two callouts.
  LONGEST_RUN = 12,
};

#define METER "(?C)"
#define NOT_A_LINE_END "[^\\n\\r\\x{2028}\\x{2029}]"

// Where a group of the pattern went, once it is closed.
typedef struct {
  const Program *program;
  uint32_t slot;
} Home;

typedef struct {
  Context *context;
  Pattern pattern;
  Regex *regex;
  Home *homes; // by group number
  Program *program;
  Buffer buffer;
  Translation translation;
  size_t depth, most_ranges;
  uint32_t scope; // the marker of the turn or lookaround being written, or 0
} Writer;

static void write_term(Writer *writer, const Term *term);
static const Program *translate(const Writer *outer, const Term *group, bool mirrored);

static void put(Writer *writer, const char *text) { buffer_add(&writer->buffer, text_of(text)); }

static void put_number(Writer *writer, const char *before, size_t number, const char *after) {
  char text[48];
  (void)snprintf(text, sizeof text, "%s%zu%s", before, number, after);
  put(writer, text);
}

static void put_callout(Writer *writer, Callout callout, size_t number) {
  char opening[] = {'(', '?', 'C', '{', (char)callout, '\0'};
  put_number(writer, opening, number, "})");
  if (callout != CALLOUT_CHARGE) writer->translation.has_tests = true;
}

// Pays ahead for work that may fail before it reaches a callout.
static void put_charge(Writer *writer, size_t items) {
  if (items > LONGEST_RUN) put_callout(writer, CALLOUT_CHARGE, items / 2);
}

static void open_group(Writer *writer, const char *opening) {
  put(writer, opening);
  writer->translation.groups++;
  if (++writer->depth > writer->translation.depth) writer->translation.depth = writer->depth;
}

static void close_group(Writer *writer) {
  put(writer, ")");
  writer->depth--;
}

static uint32_t add_slot(Writer *writer, uint32_t group, const Program *look) {
  Program *program = writer->program;
  PUSH(writer->context, program->slots, program->slot_count, program->slot_capacity,
       ((Slot){.group = group, .scope = writer->scope, .look = look}));
  return (uint32_t)program->slot_count - 1;
}

static uint32_t put_marker(Writer *writer, const Program *look) {
  open_group(writer, "(");
  close_group(writer);
  return add_slot(writer, 0, look);
}

static void put_character(Writer *writer, uint32_t code) {
  char text[16] = {(char)code};
  if (code >= 0x80 || digit_value((int)code) == 36) {
    (void)snprintf(text, sizeof text, "\\x{%x}", code);
  }
  put(writer, text);
}

static void write_set(Writer *writer, CharacterSet set) {
  if (set.count == 1 && set.ranges[0].first == set.ranges[0].last) {
    put_character(writer, set.ranges[0].first);
    return;
  }
  if (set.count == 0) {
    put(writer, "[^\\x{0}-\\x{10ffff}]");
    return;
  }
  if (set.count > writer->most_ranges) writer->most_ranges = set.count;
  spend(writer->context, set.count * ITEMS_PER_STEP);
  // PCRE2 tests a class faster when it names no character past U+00FF.
  bool inverted = set.ranges[set.count - 1].last == UNICODE_LAST && set.ranges[0].last < 0xFF;
  if (inverted) set = set_inverse(writer->context, set);
  put(writer, inverted ? "[^" : "[");
  for (size_t i = 0; i < set.count; i++) {
    put_character(writer, set.ranges[i].first);
    if (set.ranges[i].last == set.ranges[i].first) continue;
    put(writer, "-");
    put_character(writer, set.ranges[i].last);
  }
  put(writer, "]");
}

static void write_anchor(Writer *writer, char sign) {
  bool is_start = (sign == '^') != writer->program->mirrored;
  if (sign == 'b' || sign == 'B') {
    put(writer, sign == 'b' ? "\\b" : "\\B");
  } else if (writer->pattern.flags & REGEX_MULTILINE) {
    open_group(writer, is_start ? "(?<!" NOT_A_LINE_END : "(?!" NOT_A_LINE_END);
    close_group(writer);
    put(writer, METER);
  } else {
    put(writer, is_start ? "\\A" : "\\z");
  }
}

// Terms are written in the order in which they run, so a group without a home has no capture yet.
static void write_reference(Writer *writer, uint32_t number) {
  Home home = writer->homes[number];
  if (home.program && home.program != writer->program) {
    fail(writer->context, writer->pattern.error_code,
         "the regular expression %s refers to group %u across the edge of a lookbehind, which is "
         "not supported",
         QUOTED(writer->pattern.text), number);
  }
  open_group(writer, writer->pattern.flags & REGEX_IGNORE_CASE ? "(?i:" : "(?:");
  for (uint32_t slot = home.slot; slot; slot = writer->program->slots[slot].twin) {
    put_callout(writer, CALLOUT_CAPTURED, slot);
    put_number(writer, "\\g{", slot, "}|");
  }
  for (uint32_t slot = home.slot; slot; slot = writer->program->slots[slot].twin) {
    put_callout(writer, CALLOUT_UNSET, slot);
  }
  close_group(writer);
  put(writer, METER);
}

static void write_sequence(Writer *writer, const Term *sequence) {
  for (size_t i = 0; i < sequence->count; i++) {
    if (i % LONGEST_RUN == LONGEST_RUN - 1) put(writer, METER);
    write_term(writer, sequence->parts[writer->program->mirrored ? sequence->count - 1 - i : i]);
  }
}

static void write_alternatives(Writer *writer, const Term *group) {
  for (size_t i = 0; i < group->count; i++) {
    put(writer, i ? "|" METER : METER);
    write_term(writer, group->parts[i]);
  }
}

// An alternative that fits leaves its group by stepping over all the later ones.
static void write_group(Writer *writer, const Term *group) {
  uint32_t slot = group->number ? add_slot(writer, group->number, NULL) : 0;
  open_group(writer, slot ? "(" : "(?:");
  write_alternatives(writer, group);
  close_group(writer);
  put_charge(writer, group->count);
  if (!slot) return;
  Home *home = &writer->homes[group->number];
  if (home->program == writer->program) writer->program->slots[slot].twin = home->slot;
  *home = (Home){writer->program, slot};
}

static void write_look(Writer *writer, const Term *look) {
  bool mirrored = writer->program->mirrored;
  bool backwards = look->behind != mirrored;
  bool fixed = true;
  size_t distance = 0;
  for (size_t i = 0; backwards && i < look->count; i++) {
    distance += look->parts[i]->shortest;
    fixed = fixed && look->parts[i]->fixed && distance <= UINT16_MAX;
  }
  if (!fixed) {
    writer->regex->needs_mirror = true;
    put_callout(writer, (Callout)look->sign,
                put_marker(writer, translate(writer, look, !mirrored)));
    return;
  }
  put_charge(writer, distance + look->count);
  uint32_t outer_scope = writer->scope;
  if (outer_scope && look->captures) {
    writer->scope = put_marker(writer, NULL);
    writer->program->slots[writer->scope].is_look = true;
  }
  open_group(writer, backwards ? "(?<" : "(?");
  buffer_add_byte(&writer->buffer, look->sign);
  write_alternatives(writer, look);
  close_group(writer);
  put(writer, METER);
  writer->scope = outer_scope;
}

static void write_counts(Writer *writer, uint32_t least, uint32_t most, bool lazy) {
  put_number(writer, "{", least, ",");
  if (most < UNBOUNDED / 4) put_number(writer, "", most, "");
  put(writer, lazy ? "}?" METER : "}" METER);
}

typedef enum { TURN_PLAIN, TURN_MARKED, TURN_MOVING } Turn;

// Returns the turn's marker, if it has one.
static uint32_t write_turn(Writer *writer, const Term *body, Turn turn) {
  uint32_t outer_scope = writer->scope;
  open_group(writer, "(?:");
  if (turn != TURN_PLAIN) writer->scope = put_marker(writer, NULL);
  uint32_t marker = writer->scope;
  write_term(writer, body);
  if (turn == TURN_MOVING) put_callout(writer, CALLOUT_MOVED, marker);
  close_group(writer);
  writer->scope = outer_scope;
  return marker;
}

// Required turns may be empty and optional ones may not, so the body is written for each kind.
static void write_stalling_repeat(Writer *writer, const Term *repeat) {
  const Term *body = repeat->parts[0];
  uint32_t required = 0;
  if (repeat->least) {
    required = write_turn(writer, body, TURN_MARKED);
    write_counts(writer, repeat->least, repeat->least, false);
  }
  uint32_t optional = write_turn(writer, body, TURN_MOVING);
  write_counts(writer, 0, repeat->most - repeat->least, repeat->lazy);
  if (required) writer->program->slots[required].successor = optional;
}

static void write_repeat(Writer *writer, const Term *repeat) {
  const Term *body = repeat->parts[0];
  if (repeat->most == 0) return;
  if (body->kind != TERM_SET) {
    writer->translation.groups += repeat->most == UNBOUNDED ? repeat->least : repeat->most;
  }
  if (body->shortest == 0 && repeat->most > repeat->least) {
    write_stalling_repeat(writer, repeat);
    return;
  }
  if (body->kind == TERM_SET) {
    put_charge(writer, repeat->least);
    write_set(writer, body->set);
  } else {
    bool has_inner_captures = body->captures > (body->kind == TERM_GROUP && body->number);
    write_turn(writer, body, has_inner_captures && repeat->most > 1 ? TURN_MARKED : TURN_PLAIN);
  }
  write_counts(writer, repeat->least, repeat->most, repeat->lazy);
}

static void write_term(Writer *writer, const Term *term) {
  check_stack(writer->context);
  spend(writer->context, ITEMS_PER_STEP);
  if (writer->buffer.length > LONGEST_TRANSLATION) fail_too_large(writer->context, writer->pattern);
  switch (term->kind) {
  case TERM_SET: write_set(writer, term->set); break;
  case TERM_ANCHOR: write_anchor(writer, term->sign); break;
  case TERM_REFERENCE: write_reference(writer, term->number); break;
  case TERM_SEQUENCE: write_sequence(writer, term); break;
  case TERM_GROUP:
    write_group(writer, term);
    put(writer, METER);
    break;
  case TERM_LOOK: write_look(writer, term); break;
  case TERM_REPEAT: write_repeat(writer, term); break;
  }
}

// When a pattern that starts like \w+ or .* fails, it would fail again at each later character of
// the same run. Skipping the run makes such a search linear.
static void write_skip(Writer *writer, const Term *whole) {
  const Term *first = whole;
  while ((first->kind == TERM_GROUP && first->count == 1) ||
         (first->kind == TERM_SEQUENCE && first->count > 0)) {
    first = first->parts[0];
  }
  if (whole->refers || first->kind != TERM_REPEAT || first->most != UNBOUNDED) return;
  if (first->parts[0]->kind != TERM_SET) return;
  put(writer, "|");
  write_set(writer, first->parts[0]->set);
  put(writer, "++" METER "(*SKIP)(*FAIL)");
}

static const Program *translate(const Writer *outer, const Term *group, bool mirrored) {
  Context *context = outer->context;
  Program *program = NEW(context, Program);
  Writer writer = {.context = context,
                   .pattern = outer->pattern,
                   .regex = outer->regex,
                   .homes = outer->homes,
                   .program = program,
                   .buffer = {.context = context}};
  program->mirrored = mirrored;
  add_slot(&writer, 0, NULL);
  write_alternatives(&writer, group);
  write_skip(&writer, group);
  writer.translation.text = buffer_finish(&writer.buffer);
  program->code = translation_compile(context, writer.pattern, writer.translation);
  program->weight = 1 + (writer.most_ranges + program->slot_count) / ITEMS_PER_STEP / 2;
  return program;
}

const Regex *regex_compile(Context *context, Text pattern, int flags, const char *error_code) {
  Writer writer = {.context = context, .pattern = {pattern, flags, error_code}};
  const Term *whole = pattern_parse(context, writer.pattern);
  Regex *regex = writer.regex = NEW(context, Regex);
  regex->group_count = whole->captures + 1;
  writer.homes = NEW_ARRAY(context, Home, regex->group_count);
  memset(writer.homes, 0, regex->group_count * sizeof(Home));
  regex->program = translate(&writer, whole, false);
  return regex;
}
