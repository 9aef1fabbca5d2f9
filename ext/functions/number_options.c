#include "number_options.h"

#include "options.h"

#define DECIMAL "decimal-separator"
#define GROUPING "grouping-separator"

const char *const separator_options[] = {DECIMAL, GROUPING, NULL};
const char *const result_options[] = {"result", NULL};
const char *const reading_options[] = {DECIMAL, GROUPING, "on_error", "result", NULL};

static void take_option(Context *context, const cJSON *member, void *target) {
  NumberOptions *options = target;
  Text key = text_of(member->string);
  if (text_is(key, DECIMAL)) options->separators.decimal = option_text(context, member);
  if (text_is(key, GROUPING)) options->separators.grouping = option_text(context, member);
  if (text_is(key, "result")) options->result = option_result(context, member);
  if (text_is(key, "on_error")) {
    options->on_error =
        (ErrorPolicy)option_choice(context, member, (const char *const[]){"raise", "null", NULL});
  }
}

const void *number_options_read(Call *call) {
  Context *context = &call->context;
  NumberOptions *options = NEW(context, NumberOptions);
  options_read(context, call_source(call, call->function->most - 1), call->function->detail,
               take_option, options);
  separators_check(context, &options->separators);
  return options;
}
