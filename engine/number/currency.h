// The ways to name a currency beside an amount. Only listed names count, because other letters may
// change the number: "k", "Mio." and "DR" must not be passed over as if they were "kr".
#ifndef RULEMATH_NUMBER_CURRENCY_H
#define RULEMATH_NUMBER_CURRENCY_H

#include "base/text.h"

// An amount may have a code and one other name, as "$12 CAD" has.
enum {
  CURRENCY_CODE = 1,         // of ISO 4217
  CURRENCY_SIGN = 2,         // one character, such as $
  CURRENCY_ABBREVIATION = 4, // such as kr or R$
};

enum { CURRENCY_LONGEST_NAME = 24 }; // bytes

// Unicode's currency symbols, but not those for a cent or a mill, which scale the number.
bool currency_is_sign(uint32_t code);

// What the name consists of, or 0 if it is no currency. It comes without spaces and points.
unsigned currency_kinds(Text name, bool follows_number);

#endif
