// What the fuzz targets share. An input is a byte of flags, then texts separated by the byte 0x1E.
// A target aborts on a broken promise, and the sanitizers on anything worse.
#ifndef RULEMATH_TESTS_FUZZ_HARNESS_H
#define RULEMATH_TESTS_FUZZ_HARNESS_H

#include "language/language.h"

enum { MOST_PARTS = 3 };

enum {
  FLAG_DECIMAL = 1,
  FLAG_BLOB = 2,
  FLAG_CLASSIC = 4,
  FLAG_HALF_UP = 8,
  FLAG_POLICY_SHIFT = 4, // the other four bits choose among policies
};

typedef struct {
  unsigned flags;
  Text parts[MOST_PARTS]; // each in a block of its own, so that reading past it is noticed
} Input;

// A target defines these two. The last part takes the rest of the input.
extern const size_t part_count;
void fuzz(Context *context, const Input *input);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// A blob has no zero byte after it, so it is copied to where the next byte is poisoned.
Source source_of(Context *context, Text text, bool is_blob);

// As `attempt`, with a fresh budget of steps. It checks the form of an error.
bool succeeds(Context *context, void (*work)(Context *context, void *argument), void *argument);

// Whether it is what the engine's strings are: UTF-8, in which half of a surrogate pair may stand.
bool is_text(Text text);
void check_text(Text text);

// The value as JSON, which SQLite must find valid.
Text checked_json(Context *context, Value value);

void require(bool holds, const char *promise);
void require_same(Text left, Text right, const char *promise);

// The next of a sequence of numbers from 0 to 7.
unsigned draw(uint32_t *seed);

// A shape that wants some parts of the value.
Shape *shape_by_chance(Context *context, Value value, uint32_t *seed);

typedef struct {
  const Language *language;
  const Program *program;
  Source document;
} Subject;

// Runs the program with a reading that other shapes share, and alone. `whole` is the document.
void fuzz_sharing(Context *context, const Subject *subject, Value whole);

// Reads the document whole and in several shapes, and compares what they have in common.
void fuzz_document(Context *context, Source source, unsigned seed);

// Runs the rule in parts[0] on the document in parts[1], read whole and in the rule's own shape,
// and compares the results. parts[2] may hold the options that the flags do not: define, missing,
// now, nulls and objects. `linted`, unless NULL, must compile the rule if its lint finds nothing.
// `also`, unless NULL, gives one more value to check.
typedef Value Extra(Context *context, const Program *program, Value data);
void fuzz_language(Context *context, const Input *input, const Language *language,
                   const Language *linted, Extra *also);

#endif
