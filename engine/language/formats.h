// The options of the formatting and parsing functions, as a rule gives them: an object, or
// UNDEFINED for none.
#ifndef RULEMATH_LANGUAGE_FORMATS_H
#define RULEMATH_LANGUAGE_FORMATS_H

#include "format/number_picture.h"
#include "number/localized.h"
#include "json/value.h"

// Keys that name no property are passed over, as in JSONata's reference.
DecimalFormat decimal_format_of(Context *context, Value options);

// Whether the key is one that `decimal_format_of` reads.
bool is_format_option(Text key);

// Only `decimal-separator` and `grouping-separator` may be there. One that is not has NULL bytes.
Separators separators_of(Context *context, Value options);

#endif
