// exact_sum and exact_avg, as aggregate and window functions.
#include "functions.h"

#include "number/total.h"
#include "number_options.h"
#include "operand.h"

enum { VALUE, OPTIONS };

typedef struct {
  Total total;
  int64_t non_integers; // how many of its values make the sum a REAL
  ResultKind result;
  bool has_options;
  // SQLite keeps nothing for an aggregate's constant argument, so a short one is remembered here.
  char spelling[64];
  size_t spelling_length; // or 0
} Group;

static Group *open_group(Call *call) {
  USES_SQLITE(call->sqlite);
  Group *group = sqlite3_aggregate_context(call->sql, sizeof *group);
  if (!group) fail_fatally(&call->context, FAILURE_MEMORY);
  return group;
}

static void take_options(Call *call) {
  Group *group = open_group(call);
  Text spelling = call_source(call, OPTIONS).content;
  if (spelling.length > 0 &&
      text_equal(spelling, (Text){group->spelling, group->spelling_length})) {
    return;
  }
  ResultKind result = ((const NumberOptions *)number_options_read(call))->result;
  if (group->has_options && result != group->result) {
    fail(&call->context, CODE_INVALID_OPTION, "result must be the same for all rows of a group");
  }
  group->result = result;
  group->has_options = true;
  if (spelling.length > 0 && spelling.length <= sizeof group->spelling) {
    memcpy(group->spelling, spelling.bytes, spelling.length);
    group->spelling_length = spelling.length;
  }
}

static void change(Call *call, int times) {
  Context *context = &call->context;
  Operand value;
  if (!operand_read(call, VALUE, &value)) return;
  Group *group = open_group(call);
  if (value.is_text) value.number = decimal_from_digits(context, value.digits);
  total_add(context, &group->total, value.number, times);
  if (!value.is_integer) group->non_integers += times;
}

static void run_add(Call *call) {
  if (call->count > OPTIONS) take_options(call);
  change(call, 1);
}

static void run_remove(Call *call) { change(call, -1); }

// NULL for a group without values.
static const Group *filled_group(const Call *call) {
  USES_SQLITE(call->sqlite);
  const Group *group = sqlite3_aggregate_context(call->sql, 0);
  return group && group->total.count > 0 ? group : NULL;
}

static void result_total(Call *call, const Group *group, Number total) {
  if (number_is_nan(total)) {
    fail(&call->context, CODE_NAN, "the values include both infinity and minus infinity");
  }
  result_number_as(call, total, group->result);
}

static void run_sum(Call *call) {
  const Group *group = filled_group(call);
  if (!group) return;
  Number sum = total_sum(&call->context, &group->total);
  result_total(call, group, group->non_integers == 0 ? integer_if_whole(sum) : sum);
}

static void run_average(Call *call) {
  const Group *group = filled_group(call);
  if (group) result_total(call, group, total_mean(&call->context, &group->total));
}

static void on_step(const Registration *registration, sqlite3_context *sql, int count,
                    sqlite3_value **arguments) {
  call_run(registration, sql, count, arguments, run_add);
}

static void on_inverse(const Registration *registration, sqlite3_context *sql, int count,
                       sqlite3_value **arguments) {
  call_run(registration, sql, count, arguments, run_remove);
}

// SQLite calls this after an error too.
static void on_final(const Registration *registration, sqlite3_context *sql, int count,
                     sqlite3_value **arguments) {
  USES_SQLITE(registration->sqlite);
  call_function(registration, sql, count, arguments);
  Group *group = sqlite3_aggregate_context(sql, 0);
  if (group) total_free(&group->total, &registration->sqlite->allocator);
}

// Here `run` gives the result.
static const Function functions[] = {
    {"exact_sum", 1, 2, run_sum, result_options, 0},
    {"exact_avg", 1, 2, run_average, result_options, 0},
    {0},
};

const Family aggregate_family = {functions, {on_step, on_inverse, call_function, on_final}};
