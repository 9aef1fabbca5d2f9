#include "rule.h"

#include "json/writer.h"

enum { RULE, DATA, BINDINGS };

// SQLite keeps auxiliary data only for a constant argument. For any other it takes and drops the
// data on every row, which costs more than finding a short rule in the cache or reading short
// bindings again. So a short rule is offered only now and then: once is enough if it is constant.
enum { LONG_RULE = 1024, LONG_BINDINGS = 256, CALLS_PER_OFFER = 61 };

static Compiled *find_program(Call *call, const Language *language) {
  Source options = call_source(call, BINDINGS + language->takes_bindings);
  Compiled *compiled = call->sql ? sqlite3_get_auxdata(call->sql, RULE) : NULL;
  if (compiled && source_equal(compiled->key.options, options)) return compiled;
  ProgramKey key = {language, call_source(call, RULE), options};
  if (!key.rule.content.bytes) return NULL;
  compiled = cache_get(&call->context, &call->connection->cache, &key);
  bool is_offered =
      key.rule.content.length > LONG_RULE || ++call->connection->lookups % CALLS_PER_OFFER == 0;
  if (is_offered && call->sql)
    sqlite3_set_auxdata(call->sql, RULE, compiled_retain(compiled), compiled_release);
  return compiled;
}

Compiled *rule_program(Call *call) {
  const Language *language = call->function->detail;
  Compiled *compiled = find_program(call, language);
  if (!compiled) return NULL;
  Context *context = &call->context;
  context->decimal = compiled->options.numbers == NUMBERS_DECIMAL;
  context->limit_code = language->limit_code;
  context_set_limits(context, compiled->options.max_steps, (size_t)compiled->options.max_memory);
  call->forgives = compiled->options.on_error == ON_ERROR_NULL;
  return compiled;
}

bool rule_data(Call *call, const Compiled *compiled, const Shape *shape, Value *data) {
  Source source = call_source(call, DATA);
  if (source.content.bytes) {
    *data = document_read(&call->context, source, shape, "the document");
    return true;
  }
  bool needs_document = compiled->key.language->needs_document;
  *data = needs_document ? value_null() : value_undefined();
  return !needs_document || call->count <= DATA || !compiled->program.reads_data;
}

static Value read_bindings(Context *context, Source source) {
  Value bindings = document_read(context, source, &shape_whole, "the bindings argument");
  if (bindings.type != VALUE_OBJECT) {
    fail(context, CODE_INVALID_ARGUMENTS, "bindings must be a JSON object, not %s",
         SHOWN(context, bindings));
  }
  return bindings;
}

typedef struct {
  Value value;
  bool decimal;
  size_t limit;
} KeptBindings;

static const void *keep_bindings(Call *call) {
  Context *context = &call->context;
  Source source = call_source(call, BINDINGS);
  source.content = text_copy(context, source.content);
  KeptBindings *kept = NEW(context, KeptBindings);
  *kept = (KeptBindings){read_bindings(context, source), context->decimal, context->arena->limit};
  return kept;
}

static Value bindings_of(Call *call) {
  Context *context = &call->context;
  Source source = call_source(call, BINDINGS);
  if (!source.content.bytes) return value_undefined();
  if (source.content.length <= LONG_BINDINGS) return read_bindings(context, source);
  const KeptBindings *kept = call_keep(call, BINDINGS, keep_bindings);
  if (kept->decimal != context->decimal || kept->limit != context->arena->limit) {
    call_forget(call, BINDINGS);
    kept = call_keep(call, BINDINGS, keep_bindings);
  }
  return kept->value;
}

bool rule_evaluate(Call *call, const Compiled *compiled, Value *result) {
  const Language *language = compiled->key.language;
  Value data;
  if (!rule_data(call, compiled, compiled->program.shape, &data)) return false;
  Value bindings =
      language->takes_bindings && call->count > BINDINGS ? bindings_of(call) : value_undefined();
  *result = language->evaluate(&call->context, &compiled->program, data, bindings);
  call->context.place = NULL;
  return true;
}
