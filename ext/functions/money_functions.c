// Amounts, exact arithmetic and allocation.
#include "functions.h"

static const Function functions[] = {
    {0},
};

const Family money_family = {functions, {.call = call_function}};
