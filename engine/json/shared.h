// One document, read once for several programs.
//
// A SharedRead holds a copy of the document's bytes, and the value that a common Shape builds of
// them. A program whose own shape goes beyond the common one widens it, and the bytes are read
// again. The shape outlasts the document, so on the next row one reading serves every program.
//
// A wider reading may fail where the program's own would not, it shows in error messages, and it is
// not in the call's arena. So a call that takes it is provisional: it runs on a part of its budgets
// so small that it would surely have fit the whole with a reading of its own, and if it fails for
// any reason but the host's, the caller must run it again without. Only successes are shortened.
#ifndef RULEMATH_JSON_SHARED_H
#define RULEMATH_JSON_SHARED_H

#include "json/document.h"

// What is kept with each program. It starts as zeros. Serial numbers stand in for addresses, which
// come back after a program or a shape is freed.
typedef struct {
  uint64_t serial;
  uint64_t covered_by; // the serial of a common shape that includes the program's
} Sharer;

typedef enum { SHARED_UNREAD, SHARED_READ, SHARED_REFUSED } SharedState;

typedef struct {
  Source source; // the copy; NULL bytes while there is none
  Value value;
  SharedState state;
  bool decimal;      // the mode in which it was read
  size_t bytes_read; // the memory that `value` takes
  Shape *shape;
  uint64_t shape_serial;
  uint64_t shaped_by; // the serial of the one program that the shape came from, or 0
  unsigned documents; // that the shape has served
  uint64_t *serials;  // the last one given out, among all that may meet the same Sharer
  ArenaMark after_source;
  Arena values, shapes;
} SharedRead;

void shared_init(SharedRead *shared, const Allocator *allocator, uint64_t *serials);

// Gives back all memory. It may be used again afterwards.
void shared_free(SharedRead *shared);

// Whether a call under these limits may share a document of this size.
static inline bool shared_admits(const Context *context, Source source) {
  return source.content.length <= context->max_memory / 8;
}

// Copies a document in, in place of the last.
void shared_hold(Context *context, SharedRead *shared, Text content, bool is_blob);

// Gives at least what `shape` wants of the document, and cuts the call's budgets; or returns false
// and leaves the call as it was. If it fails, the Context is unfit for further use.
bool shared_take(Context *context, SharedRead *shared, const Shape *shape, Sharer *sharer,
                 Value *value);

#endif
