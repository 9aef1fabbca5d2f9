#include "rule.h"

#include "bindings.h"
#include "options.h"
#include "recent.h"
#include "json/object.h"

// A shorter rule is quickly found in the cache, and is offered to SQLite only now and then.
enum { LONG_RULE = 1024 };

static Compiled *kept_program(const Call *call) {
  USES_SQLITE(call->sqlite);
  return call->sql ? sqlite3_get_auxdata(call->sql, RULE) : NULL;
}

// NULL for a NULL rule.
static Compiled *look_up(Call *call, Text options, bool are_blob) {
  USES_SQLITE(call->sqlite);
  Source rule = call_source(call, RULE);
  ProgramKey key = {call->function->detail, {rule.content, rule.is_blob}, {options, are_blob}};
  if (!key.rule.content.bytes) return NULL;
  Compiled *compiled = cache_get(&call->context, &call->connection->cache, &key);
  bool is_offered =
      key.rule.content.length > LONG_RULE || ++call->connection->lookups % CALLS_PER_OFFER == 0;
  if (is_offered && call->sql)
    sqlite3_set_auxdata(call->sql, RULE, compiled_retain(compiled), compiled_release);
  return compiled;
}

static ALWAYS_INLINE Compiled *program_under(Call *call, Source options) {
  Compiled *kept = kept_program(call);
  return kept && compiled_fits(&call->context, kept, options)
             ? kept
             : look_up(call, options.content, options.is_blob);
}

typedef struct {
  Call *call;
  Compiled *compiled;
} Trial;

static void try_bindings_as_options(Context *context, void *argument) {
  (void)context;
  Trial *trial = argument;
  Source third = call_source(trial->call, BINDINGS);
  trial->compiled = look_up(trial->call, third.content, third.is_blob);
}

// Whether the bindings are surely bindings, which spares compiling under each row's.
static bool are_plainly_bindings(Call *call, const Compiled *kept) {
  const Language *language = call->function->detail;
  const Object *bindings = call->bindings.as.object;
  for (size_t i = 0; i < bindings->count; i++) {
    Text name = bindings->members[i].key;
    if (!option_is_known(language, name)) return true;
    if (kept && !kept->key.options.content.bytes &&
        language->may_read_variable(&call->context, &kept->program, name))
      return true;
  }
  return bindings->count == 0;
}

// With no options after them, bindings that are all valid options, and that the expression cannot
// read, are taken as the options. That is where jl_eval has them.
static NEVER_INLINE Compiled *program_without_options(Call *call) {
  Context *context = &call->context;
  Source third = call_source(call, BINDINGS);
  Compiled *kept = kept_program(call);
  if (kept && !kept->reads_options && compiled_fits(context, kept, third)) return kept;
  if (third.content.bytes && (kept || call_source(call, RULE).content.bytes)) {
    context->limit_code = ((const Language *)call->function->detail)->limit_code;
    call->bindings = bindings_read(call, 0);
    Trial trial = {call, NULL};
    if (!are_plainly_bindings(call, kept) && !attempt(context, try_bindings_as_options, &trial) &&
        !call_failed_on_input(call))
      fail_again(context);
    if (trial.compiled && !trial.compiled->reads_options) {
      call->bindings = value_undefined();
      return trial.compiled;
    }
  }
  call->has_bindings = true;
  return program_under(call, (Source){0});
}

static Compiled *find_program(Call *call, const Language *language) {
  Source options = call_source(call, BINDINGS + language->takes_bindings);
  if (language->takes_bindings && call->count > BINDINGS) {
    if (!options.content.bytes) return program_without_options(call);
    call->has_bindings = true;
  }
  return program_under(call, options);
}

Compiled *rule_program(Call *call) {
  const Language *language = call->function->detail;
  Compiled *compiled = find_program(call, language);
  if (!compiled) return NULL;
  int64_t now = call->context.now;
  options_apply(&call->context, &compiled->options, language);
  call->context.now = now;
  call->forgives = compiled->options.on_error == ON_ERROR_NULL;
  return compiled;
}

Compiled *rule_program_without_data(Call *call) {
  return program_under(call, call_source(call, RULE + 1));
}

// For a document that is NULL or absent.
static bool stand_in(const Call *call, const Compiled *compiled, Value *data) {
  bool needs_document = compiled->key.language->needs_document;
  *data = needs_document ? value_null() : value_undefined();
  return !needs_document || call->count <= DATA || !compiled->program.reads_data;
}

bool rule_document(Call *call, const Compiled *compiled, const Shape *shape, Value *data) {
  Source source = call_source(call, DATA);
  if (!source.content.bytes) return stand_in(call, compiled, data);
  *data = document_read(&call->context, source, shape, "the document");
  return true;
}

bool rule_evaluate(Call *call, const Compiled *compiled, Value *result) {
  Context *context = &call->context;
  Source source = call_source(call, DATA);
  Value data;
  if (!source.content.bytes) {
    if (!stand_in(call, compiled, &data)) return false;
  } else if (!recent_document(call, compiled, source.content, source.is_blob, &data)) {
    data = document_read(context, source, compiled->program.shape, "the document");
  }
  if (call->has_bindings && call->bindings.type == VALUE_UNDEFINED)
    call->bindings = bindings_read(call, compiled->options.max_stack);
  *result = compiled->key.language->evaluate(context, &compiled->program, data, call->bindings);
  context->place = NULL;
  return true;
}
