#include "jsonata/run/call.h"

#include "jsonata/run/arguments.h"
#include "json/writer.h"

static Value run_closure(const Invocation *call) {
  const Closure *closure = (const Closure *)call->procedure;
  const Nodes *parameters = &closure->lambda->items;
  Object *variables = object_new(call->context, parameters->count);
  spend(call->context, parameters->count);
  for (size_t i = 0; i < parameters->count; i++) {
    object_put(call->context, variables, parameters->at[i]->name, argument(call, i));
  }
  Scope *scope = scope_new(closure->scope, variables);
  return jsonata_evaluate(closure->lambda->right, closure->input, scope);
}

const Closure *closure_of(Value function) {
  return procedure_of(function)->run == run_closure ? (const Closure *)procedure_of(function)
                                                    : NULL;
}

Value evaluate_lambda(const Node *node, Value input, Scope *scope) {
  Closure *closure = NEW_ARRAY(scope->context, Closure, 1);
  *closure = (Closure){{.run = run_closure, .arity = node->items.count}, node, input, scope};
  if (node->signature) closure->procedure.signature = *node->signature;
  return value_procedure(&closure->procedure);
}

// The two codes of each pair are for a call and for a partial application.
static COLD _Noreturn void fail_callee(const Node *node, Value callee, const Scope *scope) {
  Context *context = scope->context;
  bool is_call = node->kind == NODE_CALL;
  const Node *named = node->left->kind == NODE_PATH ? node->left->items.at[0] : node->left;
  context->place = &node->place;
  if (callee.type == VALUE_UNDEFINED && named->kind == NODE_NAME) {
    const Value *variable = scope_find(scope, named->name);
    if (variable ? variable->type != VALUE_UNDEFINED : node_is_linked(named)) {
      fail(context, is_call ? "T1005" : "T1007", "%s is a field; the function has a $ before it",
           QUOTED(named->name));
    }
  }
  const char *code = is_call ? "T1006" : "T1008";
  if (callee.type != VALUE_UNDEFINED) {
    fail(context, code, "%s is called, but is no function", SHOWN(context, callee));
  }
  if (node->left->kind != NODE_VARIABLE || named->prepared)
    fail(context, code, "what is called has no value");
  fail(context, code, "there is no function named %s%s", QUOTED(named->name), node->name.bytes);
}

// The first `skipped` places are left for the caller to fill.
static ALWAYS_INLINE Value *arguments_of(const Node *node, size_t skipped, Value input,
                                         Scope *scope) {
  Value *arguments = NEW_ARRAY(scope->context, Value, skipped + node->items.count);
  for (size_t i = 0; i < node->items.count; i++) {
    const Node *item = node->items.at[i];
    arguments[skipped + i] =
        item->kind == NODE_PLACEHOLDER ? value_undefined() : jsonata_evaluate(item, input, scope);
  }
  return arguments;
}

// `first` is the argument that ~> passes, or NULL.
static ALWAYS_INLINE Value make_call(const Node *node, const Value *first, Value input,
                                     Scope *scope) {
  Value callee = jsonata_evaluate(node->left, input, scope);
  Value *arguments = arguments_of(node, first != NULL, input, scope);
  if (first) arguments[0] = *first;
  if (callee.type != VALUE_FUNCTION) fail_callee(node, callee, scope);
  Invocation call = {scope->context,
                     procedure_of(callee),
                     arguments,
                     (first != NULL) + node->items.count,
                     input,
                     scope,
                     node};
  return node->is_tail ? defer_call(&call) : invoke(&call);
}

Value evaluate_call(const Node *node, Value input, Scope *scope) {
  return make_call(node, NULL, input, scope);
}

typedef struct {
  Procedure procedure;
  const Procedure *target;
  const Nodes *written; // the arguments in the source, some of them placeholders
  const Value *given;
} Partial;

// As in the reference, a closure's signature is not checked on this way in.
static Value run_partial(const Invocation *call) {
  const Partial *partial = (const Partial *)call->procedure;
  size_t count = partial->written->count;
  Value *arguments = NEW_ARRAY(call->context, Value, count);
  check_stack(call->context);
  spend(call->context, count);
  for (size_t i = 0, next = 0; i < count; i++) {
    bool is_open = partial->written->at[i]->kind == NODE_PLACEHOLDER;
    arguments[i] = is_open ? argument(call, next++) : partial->given[i];
  }
  Invocation inner = {call->context, partial->target, arguments, count,
                      call->input,   call->scope,     NULL};
  return inner.procedure->run == run_closure ? run_closure(&inner) : invoke(&inner);
}

Value evaluate_partial(const Node *node, Value input, Scope *scope) {
  const Value *given = arguments_of(node, 0, input, scope);
  Value callee = jsonata_evaluate(node->left, input, scope);
  if (callee.type != VALUE_FUNCTION) fail_callee(node, callee, scope);
  Partial *partial = NEW_ARRAY(scope->context, Partial, 1);
  *partial = (Partial){{.run = run_partial}, procedure_of(callee), &node->items, given};
  spend(scope->context, node->items.count);
  for (size_t i = 0; i < node->items.count; i++) {
    partial->procedure.arity += node->items.at[i]->kind == NODE_PLACEHOLDER;
  }
  return value_procedure(&partial->procedure);
}

typedef struct {
  Procedure procedure;
  Value first, second;
} Composition;

static Value run_composition(const Invocation *call) {
  const Composition *composition = (const Composition *)call->procedure;
  Value *between = NEW_ARRAY(call->context, Value, 1);
  Value start = settle(argument(call, 0), false);
  *between = settle(call_back(call, composition->first, &start, 1), false);
  return defer_call(&(Invocation){call->context, procedure_of(composition->second), between, 1,
                                  call->input, call->scope, NULL});
}

Value evaluate_chain(const Node *node, Value input, Scope *scope) {
  Context *context = scope->context;
  Value left = jsonata_evaluate(node->left, input, scope);
  if (node->right->kind == NODE_CALL) return make_call(node->right, &left, input, scope);
  Value right = jsonata_evaluate(node->right, input, scope);
  context->place = &node->place;
  if (right.type != VALUE_FUNCTION) {
    fail(context, "T2006", "~> needs a function on its right, not %s",
         right.type == VALUE_UNDEFINED ? "something without a value" : SHOWN(context, right));
  }
  if (left.type != VALUE_FUNCTION) {
    return call_back(&(Invocation){.context = context, .scope = scope}, right, &left, 1);
  }
  Composition *composition = NEW_ARRAY(context, Composition, 1);
  *composition = (Composition){{.run = run_composition, .arity = 1}, left, right};
  return value_procedure(&composition->procedure);
}
