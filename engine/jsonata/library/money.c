// Functions of money, which give the results of the SQL functions of the same names.
#include "jsonata/library/library.h"

const Procedure money_functions[] = {
    {0},
};
