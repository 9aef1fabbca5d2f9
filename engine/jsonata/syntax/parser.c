#include "jsonata/syntax/parser.h"

#include "base/buffer.h"
#include "jsonata/syntax/lexer.h"
#include "jsonata/syntax/parents.h"
#include "jsonata/syntax/steps.h"
#include "number/arithmetic.h"
#include "regex/regex.h"

typedef struct {
  Context *context;
  Scanner scanner;
  size_t depth;
  bool is_dry; // checks the grammar alone, and builds no paths
  Node *root;
} Parser;

enum { POWER_NEGATE = 70, POWER_SUFFIX = 80 };

static Node *parse_expression(Parser *parser, int power);

static bool sees(const Parser *parser, const char *symbol) {
  const Lexeme *token = &parser->scanner.token;
  return token->kind == LEXEME_SYMBOL && text_is(token->text, symbol);
}

static bool accept(Parser *parser, const char *symbol) {
  if (!sees(parser, symbol)) return false;
  scanner_advance(&parser->scanner);
  return true;
}

static NEVER_INLINE void require(Parser *parser, const char *symbol) {
  const Lexeme *token = &parser->scanner.token;
  if (sees(parser, symbol)) return;
  parser->context->place = &token->place;
  if (token->kind == LEXEME_END) {
    fail(parser->context, "S0203", "the expression ends where \"%s\" should follow", symbol);
  }
  fail(parser->context, "S0202", "%s stands where \"%s\" belongs%s", QUOTED(token->text), symbol,
       scanner_hint(&parser->scanner));
}

static void expect(Parser *parser, const char *symbol) {
  require(parser, symbol);
  scanner_advance(&parser->scanner);
}

// A node at the place of the current token, with its text for a name.
static Node *node_here(const Parser *parser, NodeKind kind) {
  Node *node = node_new(parser->context, kind, parser->scanner.token.place.position);
  node->name = parser->scanner.token.text;
  return node;
}

static Node *node_of_token(Parser *parser, NodeKind kind) {
  Node *node = node_here(parser, kind);
  scanner_advance(&parser->scanner);
  return node;
}

static Node *adopted(Parser *parser, Node *node, Node *part) {
  parents_adopt(parser->context, node, part);
  return part;
}

static void add_item(Parser *parser, Node *node, Node *item) {
  nodes_add(parser->context, &node->items, adopted(parser, node, item));
}

static Node *parse_operands(Parser *parser, Node *node, Node *left, int power) {
  node->left = adopted(parser, node, left);
  node->right = adopted(parser, node, parse_expression(parser, power));
  return node;
}

// Operands.

static Node *parse_array(Parser *parser, Node *array) {
  if (accept(parser, "]")) return array;
  do {
    Node *item = parse_expression(parser, 0);
    if (sees(parser, ".."))
      item = parse_operands(parser, node_of_token(parser, NODE_RANGE), item, 0);
    add_item(parser, array, item);
  } while (accept(parser, ","));
  expect(parser, "]");
  return array;
}

static Node *parse_object(Parser *parser, Node *object) {
  if (accept(parser, "}")) return object;
  do {
    add_item(parser, object, parse_expression(parser, 0));
    expect(parser, ":");
    add_item(parser, object, parse_expression(parser, 0));
  } while (accept(parser, ","));
  expect(parser, "}");
  return object;
}

static Node *parse_block(Parser *parser, Node *block) {
  while (!sees(parser, ")")) {
    add_item(parser, block, parse_expression(parser, 0));
    if (!accept(parser, ";")) break;
  }
  expect(parser, ")");
  return block;
}

static Node *parse_transform(Parser *parser, Node *transform) {
  transform->test = parse_expression(parser, 0);
  expect(parser, "|");
  transform->left = parse_expression(parser, 0);
  if (accept(parser, ",")) transform->right = parse_expression(parser, 0);
  expect(parser, "|");
  return transform;
}

static Node *parse_negation(Parser *parser, Node *negation) {
  Node *operand = parse_expression(parser, POWER_NEGATE);
  if (operand->kind == NODE_LITERAL && operand->value.type == VALUE_NUMBER) {
    operand->value = value_number(number_negate(parser->context, number_of(operand->value)));
    return operand;
  }
  negation->left = adopted(parser, negation, operand);
  return negation;
}

static NEVER_INLINE Node *parse_regex(Parser *parser) {
  int flags;
  Text pattern = scanner_regex(&parser->scanner, &flags);
  const Regex *regex = regex_compile(parser->context, pattern, flags, "S0302");
  Node *node = node_of_token(parser, NODE_REGEX);
  node->prepared = regex;
  return node;
}

static NEVER_INLINE Node *parse_template(Parser *parser, const char *closer) {
  Node *template = node_here(parser, NODE_TEMPLATE);
  for (;;) {
    bool ended;
    Node *text = node_here(parser, NODE_LITERAL);
    text->value = value_string(scanner_template_text(&parser->scanner, closer, &ended));
    add_item(parser, template, text);
    scanner_advance(&parser->scanner);
    if (ended) return template;
    if (!sees(parser, "}")) add_item(parser, template, parse_expression(parser, 0));
    require(parser, "}");
  }
}

static NEVER_INLINE Node *parse_single_token(Parser *parser) {
  const Lexeme *token = &parser->scanner.token;
  Node *node;
  if (token->kind == LEXEME_END) {
    if (parser->is_dry) return node_here(parser, NODE_BLOCK);
    parser->context->place = &token->place;
    fail(parser->context, "S0207", "the expression ends where a value belongs");
  }
  if (token->kind == LEXEME_VARIABLE) {
    node = node_here(parser, token->text.length ? NODE_VARIABLE : NODE_CONTEXT);
  } else if (token->kind == LEXEME_LITERAL) {
    node = node_here(parser, NODE_LITERAL);
    node->value = token->value;
  } else if (token->kind == LEXEME_NAME || is_letter(token->text.bytes[0])) {
    node = steps_name(parser->context, token->text, token->place.position);
  } else if (sees(parser, "*") || sees(parser, "**")) {
    node = node_here(parser, sees(parser, "*") ? NODE_WILDCARD : NODE_DESCENDANTS);
  } else if (sees(parser, "%")) {
    node = parent_new(parser->context, token->place.position);
  } else {
    const char *hint = scanner_hint(&parser->scanner);
    // As in the reference, a malformed token after this one is reported first.
    node = node_of_token(parser, NODE_BLOCK);
    parser->context->place = &node->place;
    fail(parser->context, "S0211", "%s stands where a value belongs%s", QUOTED(node->name), hint);
  }
  scanner_advance(&parser->scanner);
  return node;
}

static Node *parse_operand(Parser *parser) {
  if (sees(parser, "(")) return parse_block(parser, node_of_token(parser, NODE_BLOCK));
  if (sees(parser, "[")) return parse_array(parser, node_of_token(parser, NODE_ARRAY));
  if (sees(parser, "{")) return parse_object(parser, node_of_token(parser, NODE_OBJECT));
  if (sees(parser, "|")) return parse_transform(parser, node_of_token(parser, NODE_TRANSFORM));
  if (sees(parser, "-")) return parse_negation(parser, node_of_token(parser, NODE_NEGATE));
  if (sees(parser, "/")) return parse_regex(parser);
  const char *closer = scanner_open_template(&parser->scanner);
  return closer ? parse_template(parser, closer) : parse_single_token(parser);
}

// Operators. Each is called after its symbol, with a new node of its kind if it has one.

typedef Node *PathBuilder(Context *context, Node *left, Node *right);

static Node *build(Parser *parser, PathBuilder *builder, Node *left, Node *right) {
  return parser->is_dry ? node_here(parser, NODE_BLOCK) : builder(parser->context, left, right);
}

static Node *parse_step(Parser *parser, Node *node, Node *left, int power) {
  (void)node;
  return build(parser, steps_follow, left, parse_expression(parser, power));
}

static Node *parse_filter(Parser *parser, Node *node, Node *left, int power) {
  (void)node;
  if (accept(parser, "]")) return steps_keep_array(left);
  steps_check_filter(parser->context, left);
  Node *filter = parse_expression(parser, power);
  expect(parser, "]");
  return build(parser, steps_filter, left, filter);
}

static bool is_variable(const Node *node) {
  return node->kind == NODE_VARIABLE || node->kind == NODE_CONTEXT;
}

static Node *parse_variable_after(Parser *parser, char symbol, int power) {
  Node *variable = parse_expression(parser, power);
  parser->context->place = &variable->place;
  if (is_variable(variable)) return variable;
  fail(parser->context, "S0214", "%c must be followed by a variable, such as $item", symbol);
}

static Node *parse_focus(Parser *parser, Node *node, Node *left, int power) {
  (void)node;
  return build(parser, steps_bind_focus, left, parse_variable_after(parser, '@', power));
}

static Node *parse_position(Parser *parser, Node *node, Node *left, int power) {
  (void)node;
  return build(parser, steps_bind_position, left, parse_variable_after(parser, '#', power));
}

static Node *parse_group(Parser *parser, Node *pairs, Node *left, int power) {
  (void)power;
  parser->context->place = &pairs->place;
  steps_check_group(parser->context, left);
  return build(parser, steps_group, left, parse_object(parser, pairs));
}

static Node *parse_sort(Parser *parser, Node *sort, Node *left, int power) {
  expect(parser, "(");
  do {
    bool is_descending = !accept(parser, "<") && accept(parser, ">");
    add_item(parser, sort, parse_expression(parser, power));
    nodes_last(&sort->items)->is_descending = is_descending;
  } while (accept(parser, ","));
  expect(parser, ")");
  return build(parser, steps_sort, left, sort);
}

static const Signature *parse_signature(Parser *parser) {
  const Lexeme *token = &parser->scanner.token;
  Buffer text = {.context = parser->context};
  for (size_t depth = 1; token->kind != LEXEME_END && !sees(parser, "{");) {
    if (sees(parser, "<")) depth++;
    if (sees(parser, ">") && --depth == 0) break;
    buffer_add(&text, token->text);
    scanner_advance(&parser->scanner);
  }
  require(parser, ">");
  const Signature *signature = signature_parse(parser->context, buffer_finish(&text));
  scanner_advance(&parser->scanner);
  return signature;
}

static NEVER_INLINE Node *parse_lambda(Parser *parser, Node *lambda) {
  for (size_t i = 0; i < lambda->items.count; i++) {
    const Node *parameter = lambda->items.at[i];
    if (is_variable(parameter) && !parameter->suffix) continue;
    parser->context->place = &parameter->place;
    fail(parser->context, "S0208", "parameter %zu of a function must be a variable, such as $x",
         i + 1);
  }
  lambda->kind = NODE_LAMBDA;
  lambda->left = NULL;
  if (accept(parser, "<")) lambda->signature = parse_signature(parser);
  expect(parser, "{");
  lambda->right = parse_expression(parser, 0);
  expect(parser, "}");
  return lambda;
}

static Node *parse_call(Parser *parser, Node *call, Node *left, int power) {
  call->left = left;
  call->place = left->place;
  for (bool more = !sees(parser, ")"); more; more = accept(parser, ",")) {
    bool is_open = sees(parser, "?");
    if (is_open) call->kind = NODE_PARTIAL;
    add_item(parser, call,
             is_open ? node_of_token(parser, NODE_PLACEHOLDER) : parse_expression(parser, power));
  }
  expect(parser, ")");
  Text name = steps_single_name(left);
  return text_is(name, "function") || text_is(name, "λ") ? parse_lambda(parser, call) : call;
}

// As in the reference, a % on either side does not reach out of the chain.
static Node *parse_chain(Parser *parser, Node *chain, Node *left, int power) {
  chain->left = left;
  chain->right = parse_expression(parser, power);
  chain->right->is_chained = chain->right->kind == NODE_CALL;
  chain->keeps_array = left->keeps_array || chain->right->keeps_array;
  return chain;
}

static Node *parse_condition(Parser *parser, Node *condition, Node *test, int power) {
  condition->test = adopted(parser, condition, test);
  condition->left = adopted(parser, condition, parse_expression(parser, power));
  if (accept(parser, ":")) {
    condition->right = adopted(parser, condition, parse_expression(parser, power));
  }
  return condition;
}

static Node *parse_bind(Parser *parser, Node *bind, Node *left, int power) {
  if (!is_variable(left) || left->suffix) {
    parser->context->place = &bind->place;
    fail(parser->context, "S0212", "only a variable, such as $x, can stand before :=");
  }
  bind->name = left->name;
  bind->right = adopted(parser, bind, parse_expression(parser, power));
  return bind;
}

typedef struct {
  const char *symbol;
  int left_power, right_power;
  Node *(*parse)(Parser *parser, Node *node, Node *left, int power);
  NodeKind kind; // NODE_PATH for those that change the node on their left and need no other
} Infix;

static const Infix infixes[] = {
    {"[", POWER_SUFFIX, 0, parse_filter, NODE_PATH},
    {"(", POWER_SUFFIX, 0, parse_call, NODE_CALL},
    {"@", POWER_SUFFIX, POWER_SUFFIX, parse_focus, NODE_PATH},
    {"#", POWER_SUFFIX, POWER_SUFFIX, parse_position, NODE_PATH},
    {".", 75, 75, parse_step, NODE_PATH},
    {"{", 70, 0, parse_group, NODE_OBJECT},
    {"*", 60, 60, parse_operands, NODE_ARITHMETIC},
    {"/", 60, 60, parse_operands, NODE_ARITHMETIC},
    {"%", 60, 60, parse_operands, NODE_ARITHMETIC},
    {"+", 50, 50, parse_operands, NODE_ARITHMETIC},
    {"-", 50, 50, parse_operands, NODE_ARITHMETIC},
    {"&", 50, 50, parse_operands, NODE_CONCATENATE},
    {"=", 40, 40, parse_operands, NODE_EQUALITY},
    {"!=", 40, 40, parse_operands, NODE_EQUALITY},
    {"<", 40, 40, parse_operands, NODE_ORDERING},
    {"<=", 40, 40, parse_operands, NODE_ORDERING},
    {">", 40, 40, parse_operands, NODE_ORDERING},
    {">=", 40, 40, parse_operands, NODE_ORDERING},
    {"in", 40, 40, parse_operands, NODE_IN},
    {"~>", 40, 40, parse_chain, NODE_CHAIN},
    {"^", 40, 0, parse_sort, NODE_SORT},
    {"?:", 40, 0, parse_operands, NODE_DEFAULT},
    {"??", 40, 0, parse_operands, NODE_COALESCE},
    {"and", 30, 30, parse_operands, NODE_AND},
    {"or", 25, 25, parse_operands, NODE_OR},
    {"?", 20, 0, parse_condition, NODE_CONDITION},
    {":=", 10, 9, parse_bind, NODE_BIND},
};

static const Infix *next_infix(const Parser *parser) {
  for (size_t i = 0; i < COUNT_OF(infixes); i++) {
    if (sees(parser, infixes[i].symbol)) return &infixes[i];
  }
  return NULL;
}

// Takes the operators that bind tighter than `power`.
static Node *parse_expression(Parser *parser, int power) {
  check_stack(parser->context);
  if (parser->depth++ > MAX_NESTING) {
    fail_limit(parser->context, "the expression nests deeper than %d levels", MAX_NESTING);
  }
  Node *left = parse_operand(parser);
  for (const Infix *infix; (infix = next_infix(parser)) && infix->left_power > power;) {
    Node *node = infix->kind == NODE_PATH ? NULL : node_here(parser, infix->kind);
    scanner_advance(&parser->scanner);
    left = infix->parse(parser, node, left, infix->right_power);
  }
  parser->depth--;
  return left;
}

static void parse_whole(Context *context, void *argument) {
  Parser *parser = argument;
  const Lexeme *token = &parser->scanner.token;
  scanner_advance(&parser->scanner);
  parser->root = parse_expression(parser, 0);
  context->place = &token->place;
  if (token->kind != LEXEME_END) {
    fail(context, "S0201", "%s follows a complete expression%s", QUOTED(token->text),
         scanner_hint(&parser->scanner));
  }
}

static void fail_for_wrapping(Context *context) {
  static const Place start = {.position = 1};
  if (context->error.failure != FAILURE_ERROR) return;
  context->place = &start;
  fail(context, context->error.code, "leave out the \"{%%\" and \"%%}\" around the expression");
}

// A fault in the grammar, wherever it is, says more than a missing value or a fault in the steps
// of a path.
Node *jsonata_parse(Context *context, Text source) {
  Parser *parser = NEW(context, Parser);
  const Parser fresh = {.context = context, .scanner = {.context = context, .source = source}};
  *parser = fresh;
  if (!attempt(context, parse_whole, parser)) {
    if (context->error.failure == FAILURE_ERROR) {
      *parser = fresh;
      parser->is_dry = true;
      (void)attempt(context, parse_whole, parser);
      if (text_starts_with(source, TEXT("{% "))) fail_for_wrapping(context);
    }
    fail_again(context);
  }
  parents_require_resolved(context, parser->root);
  return parser->root;
}
