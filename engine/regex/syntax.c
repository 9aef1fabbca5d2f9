#include "regex/syntax.h"

#include "regex/scanner.h"

enum { LONGEST_PATTERN = 1 << 17, DEEPEST_GROUP = 250, STEPS_PER_BYTE = 8 };

typedef struct {
  Scanner scanner;
  Text *names; // of every capturing group in the pattern; empty for one without a name
  size_t group_count, capacity;
  uint32_t groups_opened;
  size_t depth;
} Parser;

// The number of the group with a name, or 0.
static uint32_t find_group(const Parser *parser, Text name) {
  spend(parser->scanner.context, parser->group_count);
  for (uint32_t i = 0; i < parser->group_count; i++) {
    if (text_equal(parser->names[i], name)) return i + 1;
  }
  return 0;
}

static bool take_name_opening(Scanner *scanner) {
  int third = scanner_peek(scanner, 2);
  return third != '=' && third != '!' && scanner_take(scanner, "?<");
}

// What \2 and \k mean depends on groups that may come later, so those are listed first.
static void list_groups(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  bool in_class = false;
  for (int sign; (sign = scanner_peek(scanner, 0)) != PATTERN_END;) {
    size_t start = scanner->offset;
    scanner->offset += sign == '\\' ? 2 : 1;
    if (sign == '[' || sign == ']') in_class = sign == '[';
    if (sign != '(' || in_class) continue;
    Text name = TEXT("");
    if (take_name_opening(scanner)) {
      name = scan_name(scanner);
      if (find_group(parser, name)) scanner_fail(scanner, start, "a second group of one name");
      scanner->has_names = true;
    } else if (scanner_peek(scanner, 0) == '?') {
      continue;
    }
    PUSH(scanner->context, parser->names, parser->group_count, parser->capacity, name);
  }
  scanner->offset = 0;
}

static Term *new_term(const Parser *parser, Term fields) {
  Term *term = NEW(parser->scanner.context, Term);
  *term = fields;
  return term;
}

static void add_part(const Parser *parser, Term *whole, Term *part) {
  PUSH(parser->scanner.context, whole->parts, whole->count, whole->capacity, part);
  whole->captures += part->captures;
  whole->refers = whole->refers || part->refers;
}

static uint32_t saturated(uint64_t length) {
  return length < UNBOUNDED ? (uint32_t)length : UNBOUNDED;
}

static Term *parse_sequence(Parser *parser);

static void parse_alternatives(Parser *parser, Term *group) {
  do {
    Term *sequence = parse_sequence(parser);
    bool is_first = group->count == 0;
    group->fixed =
        sequence->fixed && (is_first || (group->fixed && group->shortest == sequence->shortest));
    if (is_first || sequence->shortest < group->shortest) group->shortest = sequence->shortest;
    add_part(parser, group, sequence);
  } while (scanner_take(&parser->scanner, "|"));
}

// Reads what follows an opening parenthesis and tells the kind of group.
static Term *open_group(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  size_t start = scanner->offset - 1;
  if (take_name_opening(scanner)) {
    scan_name(scanner);
  } else if (scanner_take(scanner, "?:")) {
    return new_term(parser, (Term){.kind = TERM_GROUP});
  } else if (scanner_take(scanner, "?")) {
    bool behind = scanner_take(scanner, "<");
    char sign = (char)scanner_peek(scanner, 0);
    if (!scanner_take(scanner, "=") && !scanner_take(scanner, "!")) {
      scanner_fail(scanner, start,
                   "a group that starts with none of (?: (?= (?! (?<= (?<! (?<name>");
    }
    return new_term(parser, (Term){.kind = TERM_LOOK, .sign = sign, .behind = behind});
  }
  return new_term(parser,
                  (Term){.kind = TERM_GROUP, .number = ++parser->groups_opened, .captures = 1});
}

// A choice of single characters, such as (?:.|\n), is a set, which repeats without using memory.
static Term *merge_characters(const Parser *parser, Term *group) {
  for (size_t i = 0; i < group->count; i++) {
    if (group->parts[i]->count != 1 || group->parts[i]->parts[0]->kind != TERM_SET) return group;
  }
  Term *merged = group->parts[0]->parts[0];
  for (size_t i = 1; i < group->count; i++) {
    set_add_all(parser->scanner.context, &merged->set, group->parts[i]->parts[0]->set);
  }
  set_normalize(parser->scanner.context, &merged->set);
  group->count = 1;
  return group->number ? group : merged;
}

static Term *parse_group(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  size_t start = scanner->offset - 1;
  check_stack(scanner->context);
  if (++parser->depth > DEEPEST_GROUP) {
    fail_limit(scanner->context, "the regular expression %s nests more than %d groups",
               QUOTED(scanner->pattern.text), DEEPEST_GROUP);
  }
  Term *group = open_group(parser);
  parse_alternatives(parser, group);
  if (!scanner_take(scanner, ")")) scanner_fail(scanner, start, "a ( that is never closed");
  parser->depth--;
  if (group->kind == TERM_GROUP) return merge_characters(parser, group);
  group->shortest = 0;
  group->fixed = false;
  return group;
}

// The number of the group that a reference names, or 0, having read nothing, for anything else.
static uint32_t parse_reference(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  size_t start = scanner->offset;
  uint32_t number;
  if (scanner->has_names && scanner_take(scanner, "\\k<")) {
    number = find_group(parser, scan_name(scanner));
    if (!number) scanner_fail(scanner, start, "a reference to a name that no group has");
    return number;
  }
  if (scanner_peek(scanner, 1) != '0' && scanner_take(scanner, "\\") &&
      scan_count(scanner, &number) && number <= parser->group_count) {
    return number;
  }
  scanner->offset = start;
  return 0;
}

static Term *parse_atom(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  size_t start = scanner->offset;
  uint32_t least, most;
  if (scan_quantifier(scanner, &least, &most)) {
    scanner_fail(scanner, start, "a quantifier with nothing to repeat");
  }
  if (scanner_take(scanner, "(")) return parse_group(parser);
  if (scanner_take(scanner, "^") || scanner_take(scanner, "$") || scanner_take(scanner, "\\b") ||
      scanner_take(scanner, "\\B")) {
    char sign = scanner->pattern.text.bytes[scanner->offset - 1];
    return new_term(parser, (Term){.kind = TERM_ANCHOR, .sign = sign, .fixed = true});
  }
  uint32_t number = parse_reference(parser);
  if (number)
    return new_term(parser, (Term){.kind = TERM_REFERENCE, .number = number, .refers = true});
  return new_term(parser,
                  (Term){.kind = TERM_SET, .set = scan_set(scanner), .shortest = 1, .fixed = true});
}

static Term *parse_term(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  Term *atom = parse_atom(parser);
  size_t start = scanner->offset;
  uint32_t least, most;
  if (atom->kind == TERM_ANCHOR || atom->behind || !scan_quantifier(scanner, &least, &most)) {
    return atom;
  }
  if (least > most) scanner_fail(scanner, start, "a quantifier whose counts run backwards");
  Term *repeat = new_term(parser, (Term){.kind = TERM_REPEAT, .least = least, .most = most});
  repeat->lazy = scanner_take(scanner, "?");
  repeat->shortest = saturated((uint64_t)atom->shortest * least);
  repeat->fixed = atom->fixed && least == most && !atom->captures;
  add_part(parser, repeat, atom);
  return repeat;
}

static bool join_halves(const Parser *parser, const Term *sequence, const Term *term) {
  if (sequence->count == 0 || term->kind != TERM_SET) return false;
  Term *last = sequence->parts[sequence->count - 1];
  return last->kind == TERM_SET &&
         set_join_surrogates(parser->scanner.context, &last->set, term->set);
}

static Term *parse_sequence(Parser *parser) {
  Term *sequence = new_term(parser, (Term){.kind = TERM_SEQUENCE, .fixed = true});
  for (;;) {
    int next = scanner_peek(&parser->scanner, 0);
    if (next == PATTERN_END || next == '|' || next == ')') return sequence;
    Term *term = parse_term(parser);
    if (join_halves(parser, sequence, term)) continue;
    sequence->shortest = saturated((uint64_t)sequence->shortest + term->shortest);
    sequence->fixed = sequence->fixed && term->fixed;
    add_part(parser, sequence, term);
  }
}

const Term *pattern_parse(Context *context, Pattern pattern) {
  if (pattern.text.length > LONGEST_PATTERN) {
    fail_limit(context, "the regular expression %s is longer than %d bytes", QUOTED(pattern.text),
               LONGEST_PATTERN);
  }
  spend(context, pattern.text.length * STEPS_PER_BYTE);
  Parser parser = {.scanner = {.context = context, .pattern = pattern}};
  list_groups(&parser);
  Term *whole = new_term(&parser, (Term){.kind = TERM_GROUP});
  parse_alternatives(&parser, whole);
  if (parser.scanner.offset < pattern.text.length) {
    scanner_fail(&parser.scanner, parser.scanner.offset, "a ) that closes nothing");
  }
  return whole;
}
