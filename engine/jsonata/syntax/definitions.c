#include "jsonata/syntax/definitions.h"

#include "jsonata/syntax/lexer.h"
#include "jsonata/syntax/parser.h"

// As with bindings, the dollar sign may be written.
static Text name_of(Context *context, Text key) {
  Text name = text_starts_with(key, TEXT("$")) ? text_slice(key, 1, key.length) : key;
  spend(context, name.length);
  if (is_variable_name(name)) return name;
  fail(context, CODE_INVALID_OPTION, "define has the name %s, which no variable can have",
       QUOTED(key));
}

static void own_place(Node *node, void *state) {
  Definition *definition = state;
  node->place.key = definition->name;
  walk_parts(definition->survey.context, node, own_place, state);
}

static void parse_text(Context *context, void *state) {
  Definition *definition = state;
  definition->root = jsonata_parse(context, text_copy(context, string_of(definition->root->value)));
}

static void parse_definition(Context *context, Definition *definition, Value source) {
  definition->root = node_new(context, NODE_LITERAL, 1);
  definition->root->value = source;
  if (source.type == VALUE_STRING && !attempt(context, parse_text, definition)) {
    const Error *error = &context->error;
    if (error->failure != FAILURE_ERROR || !error->has_place) fail_again(context);
    Place *place = NEW(context, Place);
    *place = (Place){.position = error->place.position, .key = definition->name};
    context->place = place;
    fail(context, error->code, "%.*s", (int)error->place_start, error->message);
  }
  context->place = NULL;
  definition->survey = walk_survey(context, definition->root);
  own_place(definition->root, definition);
}

Definitions definitions_parse(Context *context, Value define) {
  size_t count = define.type == VALUE_OBJECT ? define.as.object->count : 0;
  Definitions definitions = {NEW_ARRAY(context, Definition, count), object_new(context, count),
                             NEW_ARRAY(context, Definition *, count), 0};
  for (size_t i = 0; i < count; i++) {
    const Member *member = &define.as.object->members[i];
    Text name = name_of(context, member->key);
    object_put(context, definitions.names, name, value_null());
    if (definitions.names->count == i) {
      fail(context, CODE_INVALID_OPTION, "define has %s both with and without a $", QUOTED(name));
    }
    definitions.all[i] = (Definition){.name = name};
    parse_definition(context, &definitions.all[i], member->value);
  }
  return definitions;
}

Definition *definition_named(Context *context, const Definitions *definitions, Text name) {
  const Member *member = object_find(context, definitions->names, name);
  return member ? &definitions->all[member - definitions->names->members] : NULL;
}

static void reach(Definitions *definitions, Definition *definition) {
  if (!definition || definition->number) return;
  definitions->reached[definitions->reached_count++] = definition;
  definition->number = definitions->reached_count;
}

typedef struct {
  Context *context;
  Definitions *definitions;
} Reaching;

static void reach_named(Node *node, void *state) {
  const Reaching *reaching = state;
  if (node->kind == NODE_VARIABLE) {
    reach(reaching->definitions,
          definition_named(reaching->context, reaching->definitions, node->name));
  }
  walk_parts(reaching->context, node, reach_named, state);
}

void definitions_reach_all(Definitions *definitions) {
  for (size_t i = 0; i < definitions->names->count; i++) reach(definitions, &definitions->all[i]);
}

void definitions_reach(Definitions *definitions, Survey *survey, Node *root) {
  if (definitions->names->count == 0) return;
  Reaching reaching = {survey->context, definitions};
  reach_named(root, &reaching);
  for (size_t i = 0; i < definitions->reached_count; i++) {
    survey->names_eval |= definitions->reached[i]->survey.names_eval;
    reach_named(definitions->reached[i]->root, &reaching);
  }
  if (!survey->names_eval) return;
  definitions_reach_all(definitions);
  for (size_t i = 0; i < definitions->reached_count; i++) {
    definitions->reached[i]->survey.names_eval = true;
  }
}
