// A rule as an SQL condition.
#include "functions.h"

static const Function functions[] = {
    {0},
};

const Family match_family = {functions, {.call = call_function}};
