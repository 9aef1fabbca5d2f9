// Finds the part of a document that an expression can read.
#ifndef RULEMATH_JSONATA_READS_H
#define RULEMATH_JSONATA_READS_H

#include "jsonata/syntax/walk.h"
#include "json/shape.h"

// The tree has been linked to the library.
const Shape *jsonata_reads(const Survey *survey, const Node *root);

#endif
