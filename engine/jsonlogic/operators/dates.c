// Dates and durations.
#include "jsonlogic/operator.h"

const Operator logic_date_operators[] = {
    {0},
};
