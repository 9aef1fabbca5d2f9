// Finds the part of a document that an expression can read.
#ifndef RULEMATH_JSONATA_READS_H
#define RULEMATH_JSONATA_READS_H

#include "jsonata/syntax/definitions.h"
#include "json/shape.h"

// The tree and the definitions that it reaches have been linked.
const Shape *jsonata_reads(const Survey *survey, const Node *root, const Definitions *definitions);

#endif
