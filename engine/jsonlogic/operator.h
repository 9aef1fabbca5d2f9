// An operator is one function and one row in a table of operators/.
//
// Most are `apply` functions, which get their operands evaluated and counted. One that decides
// what to evaluate, such as `if` or `map`, is a `run` function and gets its node.
#ifndef RULEMATH_JSONLOGIC_OPERATOR_H
#define RULEMATH_JSONLOGIC_OPERATOR_H

#include "jsonlogic/node.h"

typedef struct {
  Context *context;
  const Node *node;
  const Scope *scope;
  const Value *values;
  size_t count;
  const Value *not_numeric; // the first operand that `operand_number` could not convert
} Operands;

typedef Value Apply(Operands *operands);

enum {
  // A lone argument outside brackets that gives an array gives the list of operands.
  SPREADS = 1,
  // The arguments must be written in brackets.
  NEEDS_LIST = 2,
  // The argument is data and not a rule.
  QUOTES = 4,
  // json-logic-js has it too, so in `classic` it takes any arguments and spreads none.
  ORIGINAL = 8,
  // Constant arguments do not settle the result, so it is never folded.
  NEVER_FOLDS = 16,
  // The user's own, from the option `define` or a template. Its name says nothing of what it does.
  CUSTOM = 32,
  // Its last argument is an object of formatting options, which needs no "preserve".
  ENDS_WITH_OPTIONS = 64,
  // An object in place of the brackets is a template, whatever its keys.
  TAKES_TEMPLATE = 128,
};

// How an operator uses its arguments, from which reads.c learns what a rule needs of a document.
// The default is always safe for an operator that does not look at the scope.
typedef enum {
  USES_VALUES,
  USES_SURFACE,    // their type and truth
  USES_LENGTH,     // not what lies inside their items
  USES_BRANCHES,   // tests and results in turn
  USES_ONE,        // the result is one of them
  USES_DEFINITION, // as the rule that defines it does
  // The rest look at the scope or open one, and are never folded.
  USES_PATH,
  USES_PRESENCE,
  USES_MAP,
  USES_FILTER,
  USES_TEST,
  USES_SORT,
  USES_REDUCE,
  USES_GROUP,
  USES_TRY,
  USES_PIPE,
} Uses;

enum { MANY = UINT8_MAX };

struct Operator {
  const char *name;
  uint8_t least, most; // arguments
  uint8_t flags;
  Uses uses;
  Apply *apply;
  Run *run;
  // Does once what constant arguments allow. It may set the node's `prepared` and `run`. If it
  // fails, the node stays as it was.
  void (*prepare)(Context *context, Node *node);
  // For lint: raises what is wrong with constant arguments, where evaluating would not.
  void (*check)(Context *context, const Node *node);
};

// Each table ends with an empty row.
extern const Operator logic_access_operators[], logic_arithmetic_operators[],
    logic_array_operators[], logic_classic_operators[], logic_comparison_operators[],
    logic_control_operators[], logic_date_operators[], logic_flag_operators[],
    logic_object_operators[], logic_money_operators[], logic_iteration_operators[],
    logic_math_operators[], logic_string_operators[];

// The built-in operator, or NULL.
const Operator *logic_find_operator(Text name, Dialect dialect);

_Noreturn COLD void logic_fail_unknown(Context *context, Text name, const Options *options);

// Whether the node is the built-in operation of that name.
bool logic_is_operator(const Node *node, const char *name);

// Whether the operator is one that `classic` has in place of the standard one.
bool logic_is_classic_row(const Operator *operation);

// These raise `Invalid Arguments`: for a count out of bounds, where `most` may be MANY, and for
// what the node would raise because of how its arguments are written.
void logic_check_count(Context *context, const Node *node, size_t count, size_t least, size_t most);
void logic_check_writing(Context *context, const Node *node);

// The function that evaluates an operator's node, given how its arguments are written.
Run *logic_choose_run(const Node *node);

// Raises `Invalid Arguments`: the operator needs `wanted`, and not `value`.
_Noreturn COLD void logic_fail_argument(Context *context, const Node *node, const char *wanted,
                                        Value value);

// UNDEFINED for an operand that was left out.
static ALWAYS_INLINE Value operand_at(const Operands *operands, size_t index) {
  return index < operands->count ? operands->values[index] : value_undefined();
}

#endif
