// One call of an SQL function: its arguments, its Context, and the way errors reach SQLite.
// A function is a row of a Function table and a `run` that sets a result or fails.
#ifndef RULEMATH_EXT_CALL_H
#define RULEMATH_EXT_CALL_H

#include "connection.h"
#include "json/document.h"

typedef struct Call Call;

enum {
  FUNCTION_VOLATILE = 1,   // not deterministic
  FUNCTION_JSON = 2,       // may return the JSON subtype
  FUNCTION_TAKES_JSON = 4, // looks at its arguments' subtypes
};

// For both `least` and `most`.
enum { ANY_COUNT = -1 };

typedef struct {
  const char *name; // NULL ends a table
  int least, most;  // arguments
  void (*run)(Call *call);
  const void *detail; // for `run`
  int flags;
} Function;

struct Call {
  Context context;
  sqlite3_context *sql; // NULL in a table-valued function
  const Sqlite *sqlite;
  Connection *connection;
  const Function *function;
  int count;
  sqlite3_value **arguments;
  struct Kept *made;                     // by `call_keep`, for SQLite to take when the call ends
  Value bindings;                        // of a rule, once they are read
  struct KeptBindings **cursor_bindings; // set where `sql` is NULL and there may be bindings
  bool has_bindings;                     // whether that argument holds bindings, and not options
  bool forgives;                         // an error from here on gives NULL, under `on_error: null`
  bool may_share;      // whether it can be run again, and so may take a shared reading
  bool is_provisional; // it has taken one, and if it fails it is run again without
  bool has_kept;       // it has left an argument on the connection; see recent.h
};

// Prepares a call whose memory comes from `arena`.
void call_init(Call *call, const Registration *registration, Arena *arena, int count,
               sqlite3_value **arguments);

// Runs `run` as a call of the registered Function.
void call_run(const Registration *registration, sqlite3_context *sql, int count,
              sqlite3_value **arguments, void (*run)(Call *call));

// The same with the Function's own `run`.
Callback call_function;

// After a failure: whether the user's input caused it, and not the host.
bool call_failed_on_input(const Call *call);

// After a failure: whether `on_error` turns it into NULL.
bool call_is_forgiven(const Call *call);

// After a failure: SQLite's code for it, and for SQLITE_ERROR the message.
int call_error_code(const Call *call);

typedef struct {
  char text[ERROR_CODE_SIZE + ERROR_MESSAGE_SIZE + 64];
} ErrorText;

void call_error_text(const Call *call, const char *function_name, ErrorText *text);

Text content_of(Call *call, sqlite3_value *argument, int type);

// An argument as text or a blob; a number is spelled as JSON. The content's bytes are NULL for
// an argument that is NULL or absent.
static ALWAYS_INLINE Source call_source(Call *call, int index) {
  USES_SQLITE(call->sqlite);
  if (index >= call->count || !call->arguments[index]) return (Source){0};
  int type = sqlite3_value_type(call->arguments[index]);
  return (Source){content_of(call, call->arguments[index], type), type == SQLITE_BLOB};
}

// SQLite keeps auxiliary data only for a constant argument. For any other it takes and drops the
// data on every row, which costs more than it can save on a short argument. So such data is offered
// only now and then: once is enough if the argument is constant.
enum { CALLS_PER_OFFER = 61 };

// Something made from the argument `index` and kept while that argument is constant. `make`
// builds it in an arena of its own. The result lasts until the call ends.
const void *call_keep(Call *call, int index, const void *(*make)(Call *call));

// Makes the next `call_keep` of the argument build it again.
void call_forget(Call *call, int index);

#endif
