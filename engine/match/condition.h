// A Condition is what must hold of a document for a rule to be true. It may hold of more documents
// than the rule does, and never of fewer: whoever uses one still evaluates the rule.
//
// It is a tree of ALL and ANY over tests. A test names a field and spans (spans.h), and holds if a
// reading of the field lies in one of them. A null or absent field reads as null. Any other reads
// both as a number and as text, as JavaScript's Number() and String() have it.
#ifndef RULEMATH_MATCH_CONDITION_H
#define RULEMATH_MATCH_CONDITION_H

#include "jsonlogic/path.h"
#include "match/spans.h"

typedef struct {
  Path path;
  // The readings are those of an array's items. A string, in which `in` finds any part, reads as
  // null, and other values have no reading.
  bool has_items;
  Text name; // equal only for equal fields
} Field;

// The types of a field's value. Booleans count among the numbers, as they do in SQL.
enum { NUMBERS = 1, STRINGS = 2, CONTAINERS = 4 };

typedef struct {
  Field field;
  Spans spans; // tidy
  // The types that the rule compares as a number, and as text. For the others that reading may be
  // ignored.
  unsigned as_number, as_text;
} Test;

typedef enum { CONDITION_ALL, CONDITION_ANY, CONDITION_TEST } ConditionKind;

// No part has the kind of its whole, and none is always or never true.
typedef struct Condition {
  ConditionKind kind;
  Test test;
  struct Condition *parts;
  size_t count, capacity;
} Condition;

#define ALWAYS ((Condition){.kind = CONDITION_ALL})
#define NEVER ((Condition){.kind = CONDITION_ANY})

static inline bool condition_is_always(const Condition *condition) {
  return condition->kind == CONDITION_ALL && condition->count == 0;
}

Field field_at(Context *context, const Path *path, bool has_items);

// The spans need not be tidy.
Condition condition_of_test(Context *context, Test test);

// To join conditions, start with ALWAYS for ALL or NEVER for ANY, add the parts, and finish. That
// makes one test of those on the same field, where it can.
void condition_add(Context *context, Condition *whole, Condition part);
Condition condition_finish(Context *context, Condition whole);

#endif
