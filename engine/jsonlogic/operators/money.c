// Amounts, allocation and spreadsheet format codes.
#include "jsonlogic/operator.h"

const Operator logic_money_operators[] = {
    {0},
};
