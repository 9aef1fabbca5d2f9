#include "jsonata/syntax/signature.h"

// The types that a letter stands for, or 0.
static uint32_t types_of(char letter) {
  switch (letter) {
  case 'l': return TAKES_NULL;
  case 'b': return TAKES_BOOLEAN;
  case 'n': return TAKES_NUMBER;
  case 's': return TAKES_STRING;
  case 'a': return TAKES_ARRAY;
  case 'o': return TAKES_OBJECT;
  case 'f': return TAKES_FUNCTION;
  case 'j': return TAKES_JSON;
  case 'x': return TAKES_ANY;
  default: return 0;
  }
}

// What stands between the bracket at *at and its partner, on which *at is left.
static Text enclosed(Text text, size_t *at, char closer) {
  char opener = text.bytes[*at];
  size_t start = *at + 1;
  for (size_t depth = 1; ++*at < text.length;) {
    if (text.bytes[*at] == opener) depth++;
    if (text.bytes[*at] == closer && --depth == 0) break;
  }
  return text_slice(text, start, *at);
}

static uint32_t choice_of(Context *context, Text letters) {
  uint32_t types = TAKES_NOTHING;
  for (size_t i = 0; i < letters.length; i++) {
    if (letters.bytes[i] == '<') {
      fail(context, "S0402", "the choice of types %s may not hold a type with angle brackets",
           QUOTED(letters));
    }
    // As in the reference, j and x stand for nothing here.
    if (letters.bytes[i] != 'j' && letters.bytes[i] != 'x') types |= types_of(letters.bytes[i]);
  }
  return types;
}

// A function's own signature, as in f<n:n>, is not checked.
static uint32_t item_types(Context *context, uint32_t parameter, Text inner) {
  if (!(parameter & WRAPPED) && (parameter & TAKES_ANY) != TAKES_FUNCTION) {
    fail(context, "S0401", "only a and f take a type in angle brackets, such as %s", QUOTED(inner));
  }
  if (!(parameter & WRAPPED) || inner.length == 0) return 0;
  size_t at = 0;
  uint32_t types = inner.bytes[0] == '(' ? choice_of(context, enclosed(inner, &at, ')'))
                                         : types_of(inner.bytes[0]);
  return TAKES_LIST_OF(types);
}

const Signature *signature_parse(Context *context, Text text) {
  uint32_t *parameters = NEW_ARRAY(context, uint32_t, text.length + 1);
  size_t count = 0;
  uint32_t before_first = 0;
  for (size_t at = 0; at < text.length && text.bytes[at] != ':'; at++) {
    char symbol = text.bytes[at];
    uint32_t *last = count ? &parameters[count - 1] : &before_first;
    switch (symbol) {
    case '-': *last |= OR_CONTEXT; break;
    case '?': *last |= OPTIONAL; break;
    case '+': *last |= REPEATED; break;
    case '<': *last |= item_types(context, *last, enclosed(text, &at, '>')); break;
    case '(': parameters[count++] = choice_of(context, enclosed(text, &at, ')')); break;
    case 'a': parameters[count++] = TAKES_LIST; break;
    default:
      if (types_of(symbol)) parameters[count++] = types_of(symbol);
    }
  }
  Signature *signature = NEW(context, Signature);
  *signature = (Signature){parameters, count};
  return signature;
}
