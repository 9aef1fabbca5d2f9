#include "call.h"

#include <stdio.h>

#include "base/buffer.h"
#include "number/print.h"
#include "recent.h"

enum { FIRST_KEPT_CHUNK = 1024 };

typedef struct Kept {
  Arena arena;
  const void *thing;
  int index;
  struct Kept *next;
} Kept;

void call_init(Call *call, const Registration *registration, Arena *arena, int count,
               sqlite3_value **arguments) {
  context_init(&call->context, arena, registration->connection->host);
  call->sql = NULL;
  call->sqlite = registration->sqlite;
  call->connection = registration->connection;
  call->function = registration->definition;
  call->count = count;
  call->arguments = arguments;
  call->made = NULL;
  call->bindings = value_undefined();
  call->has_bindings = call->forgives = false;
  call->may_share = call->is_provisional = call->has_kept = false;
}

bool call_failed_on_input(const Call *call) { return call->context.error.failure <= FAILURE_LIMIT; }

bool call_is_forgiven(const Call *call) {
  return call->forgives && call_failed_on_input(call) &&
         call->context.error.failure != FAILURE_OPTION;
}

int call_error_code(const Call *call) {
  if (call->context.error.failure <= FAILURE_STACK) return SQLITE_ERROR;
  return call->context.error.failure == FAILURE_MEMORY ? SQLITE_NOMEM : SQLITE_INTERRUPT;
}

void call_error_text(const Call *call, const char *function_name, ErrorText *text) {
  const Error *error = &call->context.error;
  (void)snprintf(text->text, sizeof text->text, "%s: %s: %s", function_name, error->code,
                 error->message);
}

static COLD void report(const Call *call) {
  USES_SQLITE(call->sqlite);
  int code = call_error_code(call);
  if (code == SQLITE_NOMEM) {
    sqlite3_result_error_nomem(call->sql);
  } else if (code != SQLITE_ERROR) {
    sqlite3_result_error_code(call->sql, code);
  } else if (call_is_forgiven(call)) {
    sqlite3_result_null(call->sql);
  } else {
    ErrorText text;
    call_error_text(call, call->function->name, &text);
    sqlite3_result_error(call->sql, text.text, -1);
  }
}

static void kept_free(void *kept) {
  const Allocator *allocator = ((Kept *)kept)->arena.allocator;
  arena_free(&((Kept *)kept)->arena);
  allocator->release(kept);
}

const void *call_keep(Call *call, int index, const void *(*make)(Call *call)) {
  USES_SQLITE(call->sqlite);
  Kept *kept = call->sql ? sqlite3_get_auxdata(call->sql, index) : NULL;
  if (kept) return kept->thing;
  if (!call->sql) return make(call);
  kept = sqlite3_malloc(sizeof *kept);
  if (!kept) fail_fatally(&call->context, FAILURE_MEMORY);
  *kept = (Kept){.index = index, .next = call->made};
  call->made = kept;
  Arena *own = call->context.arena;
  int64_t steps = steps_left(&call->context);
  arena_init(&kept->arena, own->allocator, FIRST_KEPT_CHUNK);
  call->context.arena = &kept->arena;
  arena_set_limit(&kept->arena, own->limit);
  kept->thing = make(call);
  call->context.arena = own;
  set_steps_left(&call->context, steps);
  return kept->thing;
}

void call_forget(Call *call, int index) {
  USES_SQLITE(call->sqlite);
  if (call->sql) sqlite3_set_auxdata(call->sql, index, NULL, NULL);
}

// SQLite may free auxiliary data at once, so it gets it only when the call is done with it.
static void hand_over(const Call *call) {
  USES_SQLITE(call->sqlite);
  for (Kept *kept = call->made, *next; kept; kept = next) {
    next = kept->next;
    if (kept->thing) {
      sqlite3_set_auxdata(call->sql, kept->index, kept, kept_free);
    } else {
      kept_free(kept);
    }
  }
}

typedef struct {
  Call call;
  void (*run)(Call *call);
} Job;

static void run_job(Context *context, void *job) {
  (void)context;
  ((Job *)job)->run(job);
}

// Returns false if the call failed provisionally, and has no outcome yet.
static ALWAYS_INLINE bool run_once(const Registration *registration, sqlite3_context *sql,
                                   int count, sqlite3_value **arguments, void (*run)(Call *call),
                                   bool may_share) {
  Arena *arena = &registration->connection->arena;
  Job job;
  call_init(&job.call, registration, arena, count, arguments);
  job.call.sql = sql;
  job.call.may_share = may_share;
  job.run = run;
  bool is_done = attempt(&job.call.context, run_job, &job);
  if (UNLIKELY(!is_done) && !(job.call.is_provisional && call_failed_on_input(&job.call))) {
    report(&job.call);
    is_done = true;
  }
  if (job.call.made) hand_over(&job.call);
  arena_reset(arena);
  if (job.call.has_kept || arena->spares) recent_tie_to_statement(&job.call);
  return is_done;
}

void call_run(const Registration *registration, sqlite3_context *sql, int count,
              sqlite3_value **arguments, void (*run)(Call *call)) {
  bool may_share = true;
  while (!run_once(registration, sql, count, arguments, run, may_share)) may_share = false;
}

void call_function(const Registration *registration, sqlite3_context *sql, int count,
                   sqlite3_value **arguments) {
  call_run(registration, sql, count, arguments, ((const Function *)registration->definition)->run);
}

// SQLite's own text for a REAL may have too few digits to read back.
static NEVER_INLINE Text spell_real(Context *context, double real) {
  Buffer buffer = {.context = context};
  NumberSpelling spelling;
  Text text =
      real == 0 && signbit(real) ? TEXT("-0") : number_print(number_double(real), &spelling);
  buffer_add(&buffer, text);
  if (fabs(real) < 1e21 && trunc(real) == real) buffer_add(&buffer, TEXT(".0"));
  return buffer_finish(&buffer);
}

Text content_of(Call *call, sqlite3_value *argument, int type) {
  USES_SQLITE(call->sqlite);
  if (type == SQLITE_NULL) return (Text){0};
  if (type == SQLITE_FLOAT) return spell_real(&call->context, sqlite3_value_double(argument));
  bool is_blob = type == SQLITE_BLOB;
  // A zeroblob loses its size if expanding it fails, so the size is asked for first.
  size_t length = is_blob ? (size_t)sqlite3_value_bytes(argument) : 0;
  if (is_blob && length == 0) return TEXT("");
  const char *bytes = is_blob ? sqlite3_value_blob(argument) : sqlite3_value_text(argument);
  if (!bytes) fail_fatally(&call->context, FAILURE_MEMORY);
  return (Text){bytes, is_blob ? length : (size_t)sqlite3_value_bytes(argument)};
}
