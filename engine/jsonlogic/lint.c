// The mistakes that compiling lets pass. An operation on constants alone is judged by folding it,
// so what is sought here is what would go wrong, or silently differ, once there is data.
#include "jsonlogic/coerce.h"
#include "jsonlogic/compiler.h"
#include "json/object.h"
#include "json/writer.h"

static bool is_one_of(const Node *node, const char *const *names) {
  while (*names && !logic_is_operator(node, *names)) names++;
  return *names;
}

#define IS_ONE_OF(node, ...) is_one_of(node, (const char *const[]){__VA_ARGS__, NULL})

// `classic` raises no error for a count. It takes what is left out as undefined, and ignores what
// is left over.
static void check_classic_count(Context *context, const Node *node) {
  const Operator *row = logic_find_operator(text_of(node->operation->name), DIALECT_STANDARD);
  size_t least = IS_ONE_OF(node, "/") ? 2 : row->least;
  size_t most = row->most;
  if (IS_ONE_OF(node, "==", "!=", "===", "!==", ">", ">=", "-", "/", "%")) most = 2;
  if (IS_ONE_OF(node, "<", "<=")) most = 3;
  logic_check_count(context, node, node->count, least, most);
}

static void check_arguments(Context *context, void *argument) {
  const Node *node = argument;
  const Operator *operation = node->operation;
  logic_check_writing(context, node);
  if (is_classic(node) && (operation->flags & ORIGINAL || logic_is_classic_row(operation))) {
    check_classic_count(context, node);
  }
}

static void check_constants(Context *context, void *argument) {
  const Node *node = argument;
  node->operation->check(context, node);
}

static bool is_written_null(const Node *node) {
  return !node->run && node->constant.type == VALUE_NULL;
}

static void lint_null_comparison(Compiler *compiler, const Node *node) {
  if (is_classic(node) || node->options->nulls == NULLS_SQL || !IS_ONE_OF(node, "==", "!=")) return;
  for (const Node *left = node->arguments; left + 1 < node->arguments + node->count; left++) {
    if ((is_written_null(left) && left[1].run) || (left->run && is_written_null(&left[1]))) {
      findings_add(compiler->context, compiler->findings, &node->place, "Null Comparison",
                   "in the standard dialect \"%s\" takes 0 and false for null, and in classic it "
                   "does not; write \"%s=\", or pass the option \"dialect\": \"classic\"",
                   node->operation->name, node->operation->name);
      return;
    }
  }
}

static bool is_test(const Node *node, size_t index) {
  switch (node->operation->uses) {
  case USES_BRANCHES: return index % 2 == 0 && index + 1 < node->count;
  case USES_FILTER:
  case USES_TEST: return index == 1;
  default:
    return IS_ONE_OF(node, "!", "!!", "not") ||
           (IS_ONE_OF(node, "and", "or") && index + 1 < node->count);
  }
}

// Where objects are results, a misspelled operator is one too.
static void lint_test(Compiler *compiler, const Node *test) {
  Context *context = compiler->context;
  lint_encoding(compiler, test);
  bool is_literal = !test->operation && test->constant.type == VALUE_OBJECT;
  if (!is_literal && !test->is_template) return;
  const Object *object = is_literal ? test->constant.as.object : test->prepared;
  if (object->count == 0) return;
  findings_add(context, compiler->findings, &test->place, CODE_UNKNOWN_OPERATOR,
               "this test is always true, since the object with the key %s is no operation",
               QUOTED(object->members[0].key));
}

bool lint_operation(Compiler *compiler, Node *node) {
  if (node->operation->flags & CUSTOM) return true;
  compiler->context->place = &node->place;
  if (!findings_attempt(compiler->context, compiler->findings, check_arguments, node)) return false;
  bool is_caught = compiler->open_trials > 0 && has_constant_arguments(node);
  if (node->operation->check && !is_caught &&
      !findings_attempt(compiler->context, compiler->findings, check_constants, node)) {
    return false;
  }
  lint_null_comparison(compiler, node);
  for (size_t i = 0; i < node->count; i++) {
    if (is_test(node, i)) lint_test(compiler, &node->arguments[i]);
  }
  return true;
}

static void decode(Context *context, void *argument) {
  Value *value = argument;
  spend(context, value->length);
  Source source = {text_copy(context, string_of(*value)), false};
  *value = document_read(context, source, &shape_whole, "the string");
}

static bool looks_like_rule(Value value) {
  for (size_t i = 0; value.type == VALUE_ARRAY && i < value.length; i++) {
    if (value.as.items[i].type == VALUE_OBJECT) return true;
  }
  return value.type == VALUE_OBJECT || value.type == VALUE_BOOLEAN;
}

void lint_encoding(Compiler *compiler, const Node *node) {
  Context *context = compiler->context;
  Value value = node->constant;
  if (node->run || node->operation || value.type != VALUE_STRING) return;
  while (value.type == VALUE_STRING) {
    if (attempt(context, decode, &value)) continue;
    if (context->error.failure != FAILURE_ERROR) fail_again(context);
    return;
  }
  if (!looks_like_rule(value)) return;
  findings_add(context, compiler->findings, &node->place, "Encoded Twice",
               "this is a string, and so true for every row; the rule inside it is %s",
               SHOWN(context, value));
}

void lint_definition(Compiler *compiler, const Node *body, const Reads *reads) {
  lint_encoding(compiler, body);
  for (size_t i = 0; i < reads->path_count; i++) {
    const Path *path = reads->paths[i];
    if (path->count == 0 || path->steps->index != NOT_AN_INDEX ||
        text_is(path->steps->key, "length")) {
      continue;
    }
    findings_add(compiler->context, compiler->findings, &body->place, CODE_MISSING_DATA,
                 "a definition cannot read %s: its data is the array of its arguments, of which "
                 "{\"var\": 0} is the first",
                 QUOTED(path_name(compiler->context, path)));
    return;
  }
}
