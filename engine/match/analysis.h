// Works out the Condition of a compiled JSONLogic rule.
//
// A condition that is too narrow loses a match, and nobody notices. So the analysis knows a short
// list of built-in operators between a constant path and a plain constant, and anything else gives
// no condition. What an operator makes of null or of a default is not restated here: it is asked.
#ifndef RULEMATH_MATCH_ANALYSIS_H
#define RULEMATH_MATCH_ANALYSIS_H

#include "match/condition.h"

// The condition points into the program. A rule too large for the budget gives ALWAYS.
Condition condition_of_rule(Context *context, const Program *program);

#endif
