// An explanation compiles the rule afresh, with a function around each operator that writes a row.
// The program that answers other calls thus pays nothing for it.
#include "jsonlogic/operator.h"

enum { ID, PARENT, DEPTH, PATH, OPERATOR, VALUE, ERROR, COLUMNS };

struct Trace {
  List rows;
  const Value *parent; // the row of the operator that is running, or NULL
};

typedef struct {
  Node node; // as it was compiled
  Trace *trace;
  Text *pointer; // spelled when the node first runs
} Traced;

typedef struct {
  const Node *node;
  const Scope *scope;
  Value *result;
} Evaluation;

static void run_node(Context *context, void *argument) {
  const Evaluation *evaluation = argument;
  const Node *node = evaluation->node;
  *evaluation->result = node->run ? node->run(context, node, evaluation->scope) : node->constant;
}

// Returns false for an error in the rule, and passes on any other failure.
static bool succeeds(Context *context, const Node *node, const Scope *scope, Value *result) {
  if (attempt(context, run_node, &(Evaluation){node, scope, result})) return true;
  if (context->error.failure != FAILURE_ERROR) fail_again(context);
  return false;
}

static Value *add_row(Context *context, const Traced *traced) {
  Trace *trace = traced->trace;
  const Value *parent = trace->parent;
  Value *row = NEW_ARRAY(context, Value, COLUMNS);
  scratch_pin(context);
  if (!traced->pointer->bytes) *traced->pointer = place_pointer(context, &traced->node.place);
  list_add(context, &trace->rows, value_array(row, COLUMNS));
  row[ID] = value_integer((int64_t)trace->rows.count);
  row[PARENT] = parent ? parent[ID] : value_null();
  row[DEPTH] = value_integer(parent ? parent[DEPTH].as.number.integer + 1 : 0);
  row[PATH] = value_string(*traced->pointer);
  row[OPERATOR] = value_string(text_of(traced->node.operation->name));
  row[VALUE] = row[ERROR] = value_null();
  return row;
}

static Value run_traced(Context *context, const Node *node, const Scope *scope) {
  const Traced *traced = node->prepared;
  Trace *trace = traced->trace;
  const Value *parent = trace->parent;
  Value *row = add_row(context, traced);
  trace->parent = row;
  bool has_value = succeeds(context, &traced->node, scope, &row[VALUE]);
  trace->parent = parent;
  if (has_value) return row[VALUE];
  row[ERROR] = value_string(error_text(context));
  fail_again(context);
}

void logic_trace_node(Context *context, Node *node, Trace *trace) {
  Traced *traced = NEW(context, Traced);
  *traced = (Traced){*node, trace, NEW(context, Text)};
  node->prepared = traced;
  node->run = run_traced;
}

Value logic_explain(Context *context, Value rule, const Options *options, Value data) {
  Trace trace = {0};
  Value result;
  succeeds(context, logic_compile(context, rule, options, &trace), &(Scope){.data = data}, &result);
  return list_finish(context, &trace.rows);
}
