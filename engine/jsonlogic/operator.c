// Finds operators, and hands them their operands.
#include "jsonlogic/operator.h"

#include "base/suggest.h"
#include "json/object.h"
#include "json/writer.h"

// `classic` starts at the first table, whose rows hide those of the same name after it.
static const Operator *const tables[] = {
    logic_classic_operators, logic_access_operators,     logic_comparison_operators,
    logic_control_operators, logic_arithmetic_operators, logic_iteration_operators,
    logic_math_operators,    logic_string_operators,     logic_array_operators,
    logic_date_operators,    logic_money_operators,      logic_flag_operators,
    logic_object_operators,
};

void logic_fail_unknown(Context *context, Text name, const Options *options) {
  Suggestion suggestion = {.wanted = name};
  const Object *defined = options->define.type == VALUE_OBJECT ? options->define.as.object : NULL;
  for (size_t i = 0; defined && i < defined->count; i++) {
    spend(context, suggestion_offer(&suggestion, defined->members[i].key));
  }
  for (size_t i = 0; i < COUNT_OF(tables); i++) {
    for (const Operator *row = tables[i]; row->name; row++) {
      spend(context, suggestion_offer(&suggestion, text_of(row->name)));
    }
  }
  fail(context, CODE_UNKNOWN_OPERATOR, "%s is not an operator%s", QUOTED(name),
       suggestion_hint(&suggestion));
}

const Operator *logic_find_operator(Text name, Dialect dialect) {
  for (size_t i = dialect != DIALECT_CLASSIC; i < COUNT_OF(tables) && name.length > 0; i++) {
    for (const Operator *row = tables[i]; row->name; row++) {
      if (row->name[0] == name.bytes[0] && text_is(name, row->name)) return row;
    }
  }
  return NULL;
}

bool logic_is_operator(const Node *node, const char *name) {
  const Operator *operation = node->operation;
  return operation && !(operation->flags & CUSTOM) && strcmp(operation->name, name) == 0;
}

bool logic_is_classic_row(const Operator *operation) {
  const Operator *row = logic_classic_operators;
  while (row->name && row != operation) row++;
  return row->name;
}

void logic_fail_argument(Context *context, const Node *node, const char *wanted, Value value) {
  context->place = &node->place;
  fail(context, CODE_INVALID_ARGUMENTS, "\"%s\" needs %s, not %s", node->operation->name, wanted,
       SHOWN(context, value));
}

static bool takes(const Operator *operation, size_t count) {
  return count >= operation->least && (operation->most == MANY || count <= operation->most);
}

void logic_check_count(Context *context, const Node *node, size_t count, size_t least,
                       size_t most) {
  if (count >= least && (most == MANY || count <= most)) return;
  size_t bound = count < least ? least : most;
  const char *side = count < least ? "at least " : "at most ";
  context->place = &node->place;
  fail(context, CODE_INVALID_ARGUMENTS, "\"%s\" takes %s%zu argument%s, not %zu",
       node->operation->name, least == most ? "" : side, bound, bound == 1 ? "" : "s", count);
}

// Wrong arguments are an error only when they are reached, so `if` can avoid and `try` catch them.
static Value run_miswritten(Context *context, const Node *node, const Scope *scope) {
  const Operator *operation = node->operation;
  (void)scope;
  if (node->is_listed || !(operation->flags & NEEDS_LIST)) {
    logic_check_count(context, node, node->count, operation->least, operation->most);
  }
  context->place = &node->place;
  fail(context, CODE_INVALID_ARGUMENTS, "\"%s\" needs its arguments written as an array",
       operation->name);
}

void logic_check_writing(Context *context, const Node *node) {
  if (node->run == run_miswritten) run_miswritten(context, node, NULL);
}

static ALWAYS_INLINE Value apply(Context *context, const Node *node, const Scope *scope,
                                 const Value *values, size_t count) {
  Operands operands = {context, node, scope, values, count, NULL};
  context->place = &node->place;
  return node->operation->apply(&operands);
}

enum { FEW_OPERANDS = 4 };

static Value run_few(Context *context, const Node *node, const Scope *scope) {
  Value values[FEW_OPERANDS];
  size_t count = node->count;
  for (size_t i = 0; i < count; i++) values[i] = evaluate(context, &node->arguments[i], scope);
  return apply(context, node, scope, values, count);
}

Value logic_run_array(Context *context, const Node *node, const Scope *scope) {
  Value *items = NEW_ARRAY(context, Value, node->count);
  for (size_t i = 0; i < node->count; i++) items[i] = evaluate(context, &node->arguments[i], scope);
  return value_array(items, node->count);
}

static Value run_many(Context *context, const Node *node, const Scope *scope) {
  return apply(context, node, scope, logic_run_array(context, node, scope).as.items, node->count);
}

static Value run_spread(Context *context, const Node *node, const Scope *scope) {
  Value value = evaluate(context, node->arguments, scope);
  Value list = value.type == VALUE_ARRAY ? value : value_array(&value, 1);
  if (!takes(node->operation, list.length)) {
    logic_check_count(context, node, list.length, node->operation->least, node->operation->most);
  }
  spend(context, list.length);
  return apply(context, node, scope, list.as.items, list.length);
}

Run *logic_choose_run(const Node *node) {
  const Operator *operation = node->operation;
  if (!is_classic(node) || !(operation->flags & ORIGINAL)) {
    if (!node->is_listed && operation->flags & SPREADS) return run_spread;
    if (!node->is_listed && operation->flags & NEEDS_LIST) return run_miswritten;
    if (!takes(operation, node->count)) return run_miswritten;
  }
  if (operation->run) return operation->run;
  return node->count <= FEW_OPERANDS ? run_few : run_many;
}
