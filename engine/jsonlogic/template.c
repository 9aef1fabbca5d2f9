// Objects as results, under the option `"objects": "template"` or inside `eachKey`.
#include "jsonlogic/compiler.h"
#include "json/object.h"

static Value run_template(Context *context, const Node *node, const Scope *scope) {
  const Object *written = node->prepared;
  Object *object = object_new(context, node->count);
  for (size_t i = 0; i < node->count; i++) {
    Value value = evaluate(context, &node->arguments[i], scope);
    object_put(context, object, written->members[i].key, value);
  }
  return value_object(object);
}

static const Operator template_operator = {"object", 0, MANY, CUSTOM, .run = run_template};

void compile_template(Compiler *compiler, Node *node, const Object *object) {
  Node *members = compile_add_arguments(compiler, node, object->count);
  for (size_t i = 0; i < object->count; i++) {
    members[i].place.key = object->members[i].key;
    compile_node(compiler, &members[i], object->members[i].value, &node->place);
  }
  node->operation = &template_operator;
  node->is_template = true;
  node->prepared = object;
  node->run = run_template;
}
