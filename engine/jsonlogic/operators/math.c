// Rounding, powers and trigonometry.
#include "jsonlogic/operators/math.h"

#include "number/arithmetic.h"

static Value to_places(Operands *operands, RoundMode mode) {
  Number number = operand_number(operands, 0);
  int64_t places = operand_places(operands, 1);
  if (operands->not_numeric) return logic_not_a_number(operands);
  return value_number(round_places(operands->context, number, places, rounding_by(mode)));
}

static Value to_multiple(Operands *operands, RoundMode mode) {
  if (operands->count == 1) return to_places(operands, mode);
  Number number = operand_number(operands, 0);
  Number multiple = operand_number(operands, 1);
  return numeric_result(operands,
                        round_multiple(operands->context, number, multiple, rounding_by(mode)));
}

static Value apply_round(Operands *operands) {
  return to_places(operands, operands->node->options->rounding);
}

static Value apply_half_up(Operands *operands) { return to_places(operands, ROUND_HALF_UP); }
static Value apply_roundup(Operands *operands) { return to_places(operands, ROUND_UP); }
static Value apply_rounddown(Operands *operands) { return to_places(operands, ROUND_DOWN); }
static Value apply_ceiling(Operands *operands) { return to_multiple(operands, ROUND_CEILING); }
static Value apply_floor(Operands *operands) { return to_multiple(operands, ROUND_FLOOR); }
static Value apply_mround(Operands *operands) { return to_multiple(operands, ROUND_HALF_UP); }

static Value apply_frac(Operands *operands) {
  return numeric_result(operands,
                        round_fraction(operands->context, operand_number(operands, 0), true));
}

// One operand gives a number, and several give an array of them.
static Value for_each(Operands *operands, Value (*apply)(Operands *operands)) {
  if (operands->count == 1) return apply(operands);
  Value *results = NEW_ARRAY(operands->context, Value, operands->count);
  for (size_t i = 0; i < operands->count; i++) {
    Operands one = {
        operands->context, operands->node, operands->scope, &operands->values[i], 1, NULL};
    results[i] = apply(&one);
  }
  return value_array(results, operands->count);
}

static Value absolute(Operands *operands) {
  return numeric_result(operands, number_absolute(operands->context, operand_number(operands, 0)));
}

static Value apply_abs(Operands *operands) { return for_each(operands, absolute); }
static Value apply_ceil(Operands *operands) { return for_each(operands, apply_ceiling); }

static Value apply_sqrt(Operands *operands) {
  return numeric_result(operands,
                        number_square_root(operands->context, operand_number(operands, 0)));
}

static Value of_two(Operands *operands, Number (*function)(Context *, Number, Number)) {
  Number left = operand_number(operands, 0);
  return numeric_result(operands, function(operands->context, left, operand_number(operands, 1)));
}

static Value apply_pow(Operands *operands) { return of_two(operands, number_power); }
static Value apply_atan2(Operands *operands) { return of_two(operands, number_atan2); }

static Value through_double(Operands *operands, double (*function)(double)) {
  return numeric_result(operands,
                        number_apply(operands->context, function, operand_number(operands, 0)));
}

static Value apply_sin(Operands *operands) { return through_double(operands, sin); }
static Value apply_cos(Operands *operands) { return through_double(operands, cos); }
static Value apply_tan(Operands *operands) { return through_double(operands, tan); }
static Value apply_asin(Operands *operands) { return through_double(operands, asin); }
static Value apply_acos(Operands *operands) { return through_double(operands, acos); }
static Value apply_atan(Operands *operands) { return through_double(operands, atan); }

const Operator logic_math_operators[] = {
    {"round", 1, 2, SPREADS, .apply = apply_round},
    {"ROUND", 1, 2, SPREADS, .apply = apply_round},
    {"round_half_up", 1, 2, SPREADS, .apply = apply_half_up},
    {"roundup", 1, 2, SPREADS, .apply = apply_roundup},
    {"ROUNDUP", 1, 2, SPREADS, .apply = apply_roundup},
    {"rounddown", 1, 2, SPREADS, .apply = apply_rounddown},
    {"ROUNDDOWN", 1, 2, SPREADS, .apply = apply_rounddown},
    {"trunc", 1, 2, SPREADS, .apply = apply_rounddown},
    {"TRUNC", 1, 2, SPREADS, .apply = apply_rounddown},
    {"ceiling", 1, 2, SPREADS, .apply = apply_ceiling},
    {"CEILING", 1, 2, SPREADS, .apply = apply_ceiling},
    {"floor", 1, 2, SPREADS, .apply = apply_floor},
    {"FLOOR", 1, 2, SPREADS, .apply = apply_floor},
    {"mround", 2, 2, SPREADS, .apply = apply_mround},
    {"MROUND", 2, 2, SPREADS, .apply = apply_mround},
    {"abs", 1, MANY, SPREADS, .apply = apply_abs},
    {"ceil", 1, MANY, SPREADS, .apply = apply_ceil},
    {"pow", 2, 2, SPREADS, .apply = apply_pow},
    {"**", 2, 2, SPREADS, .apply = apply_pow},
    {"^", 2, 2, SPREADS, .apply = apply_pow},
    {"frac", 1, 1, SPREADS, .apply = apply_frac},
    {"sqrt", 1, 1, SPREADS, .apply = apply_sqrt},
    {"sin", 1, 1, SPREADS, .apply = apply_sin},
    {"cos", 1, 1, SPREADS, .apply = apply_cos},
    {"tan", 1, 1, SPREADS, .apply = apply_tan},
    {"asin", 1, 1, SPREADS, .apply = apply_asin},
    {"acos", 1, 1, SPREADS, .apply = apply_acos},
    {"atan", 1, 1, SPREADS, .apply = apply_atan},
    {"atan2", 2, 2, SPREADS, .apply = apply_atan2},
    {0},
};
