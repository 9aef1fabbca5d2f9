// JSONata's grammar, by precedence climbing.
#ifndef RULEMATH_JSONATA_SYNTAX_PARSER_H
#define RULEMATH_JSONATA_SYNTAX_PARSER_H

#include "jsonata/syntax/node.h"

// The source is followed by a zero byte. The tree points into it.
Node *jsonata_parse(Context *context, Text source);

#endif
