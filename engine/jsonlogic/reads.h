// What a rule can read of a document.
//
// The walk runs against the flow of values. Each node is told what is wanted of its result, as a
// Shape, and works out what it then wants of its arguments. A path adds what is wanted of it to the
// shape of its scope. So a `map` over a `filter` of the items wants only the fields that the two
// bodies name.
#ifndef RULEMATH_JSONLOGIC_READS_H
#define RULEMATH_JSONLOGIC_READS_H

#include "jsonlogic/path.h"

typedef struct {
  Shape *shape;
  const Path **paths; // those that start at the document; a computed one has no steps
  size_t path_count, path_capacity;
} Reads;

Reads logic_reads(Context *context, const Node *root);

// What the definition that a node calls can read of the array of its arguments.
const Shape *logic_defined_reads(const Node *call);

// The paths as `var` would write them: a sorted array of distinct strings.
Value logic_path_names(Context *context, const Reads *reads);

#endif
