// exact_sum and exact_avg, as aggregate and window functions.
#include "functions.h"

#include "number/decimal.h"
#include "number/total.h"
#include "operand.h"

typedef struct {
  Total total;
  int64_t non_integers; // how many of its values make the sum a REAL
} Group;

static void change(Call *call, int times) {
  USES_SQLITE(call->sqlite);
  Context *context = &call->context;
  Operand value;
  if (!operand_read(call, 0, &value)) return;
  Group *group = sqlite3_aggregate_context(call->sql, sizeof *group);
  if (!group) fail_fatally(context, FAILURE_MEMORY);
  if (value.is_text) value.number = decimal_from_digits(context, value.digits);
  total_add(context, &group->total, value.number, times);
  if (!value.is_integer) group->non_integers += times;
}

static void run_add(Call *call) { change(call, 1); }
static void run_remove(Call *call) { change(call, -1); }

// NULL for a group without values.
static const Group *filled_group(const Call *call) {
  USES_SQLITE(call->sqlite);
  const Group *group = sqlite3_aggregate_context(call->sql, 0);
  return group && group->total.count > 0 ? group : NULL;
}

static void result_total(Call *call, Number total) {
  if (number_is_nan(total)) {
    fail(&call->context, CODE_NAN, "the values include both infinity and minus infinity");
  }
  result_number(call, total);
}

static void run_sum(Call *call) {
  const Group *group = filled_group(call);
  if (!group) return;
  Number sum = total_sum(&call->context, &group->total);
  int64_t integer;
  bool is_integer = group->non_integers == 0 && number_to_integer(sum, &integer);
  result_total(call, is_integer ? number_integer(integer) : sum);
}

static void run_average(Call *call) {
  const Group *group = filled_group(call);
  if (group) result_total(call, total_mean(&call->context, &group->total));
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
    {"exact_sum", 1, 1, run_sum, NULL, 0},
    {"exact_avg", 1, 1, run_average, NULL, 0},
    {0},
};

const Family aggregate_family = {functions, {on_step, on_inverse, call_function, on_final}};
