// Gives a connection all of rulemath or none of it.
#ifndef RULEMATH_EXT_REGISTER_H
#define RULEMATH_EXT_REGISTER_H

#include "connection.h"

// Gives an SQLite result code. With SQLITE_BUSY, `*in_the_way` is the name of a function that the
// connection has already and cannot give up.
int register_all(Connection *connection, const char **in_the_way);

#endif
