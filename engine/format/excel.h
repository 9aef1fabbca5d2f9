// A spreadsheet's number format codes, such as #,##0.00_);[Red](#,##0.00). A cell's width and
// colour have no meaning here: `_x` writes one space, and `*x` and colours write nothing.
#ifndef RULEMATH_FORMAT_EXCEL_H
#define RULEMATH_FORMAT_EXCEL_H

#include "number/localized.h"
#include "number/number.h"

typedef struct ExcelCode ExcelCode;

// The result lies in the arena, and points into the code. A bad code, and one for dates, raises
// `Invalid Arguments`.
const ExcelCode *excel_code_compile(Context *context, Text code);

// Whether the text is a valid code that writes a number's digits.
bool is_excel_code(Context *context, Text text);

// Ties go away from zero, after the noise of earlier arithmetic is dropped. The separators respell
// the output, and are a point and a comma where they are not given. A number that is not finite
// raises `Invalid Arguments`.
Text format_excel(Context *context, const ExcelCode *code, Number number,
                  const Separators *separators);
Text format_excel_digits(Context *context, const ExcelCode *code, Digits digits,
                         const Separators *separators);

#endif
