// A function's signature, such as <s-nn?>: for each parameter, a set of bits.
#ifndef RULEMATH_JSONATA_SYNTAX_SIGNATURE_H
#define RULEMATH_JSONATA_SYNTAX_SIGNATURE_H

#include "json/value.h"

enum {
  TAKES_NOTHING = 1 << VALUE_UNDEFINED,
  TAKES_NULL = 1 << VALUE_NULL | TAKES_NOTHING,
  TAKES_BOOLEAN = 1 << VALUE_BOOLEAN | TAKES_NOTHING,
  TAKES_NUMBER = 1 << VALUE_NUMBER | TAKES_NOTHING,
  TAKES_STRING = 1 << VALUE_STRING | TAKES_NOTHING,
  TAKES_ARRAY = 1 << VALUE_ARRAY | TAKES_NOTHING,
  TAKES_OBJECT = 1 << VALUE_OBJECT | TAKES_NOTHING,
  TAKES_FUNCTION = 1 << VALUE_FUNCTION,
  TAKES_ANY = 0xFF,
  TAKES_JSON = TAKES_ANY & ~TAKES_FUNCTION,

  OPTIONAL = 1 << 8,
  OR_CONTEXT = 1 << 9, // when left out, the context value stands in
  REPEATED = 1 << 10,
  WRAPPED = 1 << 11, // a value that is no array is put in one
  NEEDED = 1 << 12,  // with no value for this first parameter, the function gives no value
  TAKES_LIST = TAKES_ANY | WRAPPED,

  ITEM_SHIFT = 16, // from here on, the types that a list's items may have; none for any
};

#define TAKES_LIST_OF(types)                                                                       \
  (TAKES_LIST | ((types)&TAKES_ANY & ~(unsigned)TAKES_NOTHING) << ITEM_SHIFT)

typedef struct {
  const uint32_t *parameters;
  size_t count;
} Signature;

// Reads what stands between the outer angle brackets.
const Signature *signature_parse(Context *context, Text text);

#endif
