#include "base/suggest.h"

#include <stdio.h>

// Among near names, an edit costs twice what a change of case does.
enum { LONGEST_NAME = 48, CASE = 1, EDIT = 2 };

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

static size_t change_cost(char from, char to, size_t case_cost) {
  if (from == to) return 0;
  return is_letter(from) && (from ^ to) == 0x20 ? case_cost : EDIT;
}

// Edit distance, where swapping two neighbours is one edit.
static size_t distance(Text from, Text to, size_t case_cost) {
  unsigned char cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
  for (size_t i = 0; i <= from.length; i++) {
    for (size_t j = 0; j <= to.length; j++) {
      size_t best = (i + j) * EDIT;
      if (i > 0 && j > 0) {
        best = smaller(cost[i - 1][j], cost[i][j - 1]) + EDIT;
        best = smaller(best, cost[i - 1][j - 1] +
                                 change_cost(from.bytes[i - 1], to.bytes[j - 1], case_cost));
      }
      if (i > 1 && j > 1 && from.bytes[i - 1] == to.bytes[j - 2] &&
          from.bytes[i - 2] == to.bytes[j - 1]) {
        best = smaller(best, (size_t)cost[i - 2][j - 2] + EDIT);
      }
      cost[i][j] = (unsigned char)best;
    }
  }
  return cost[from.length][to.length];
}

static bool is_shortened(Text part, Text whole) {
  return part.length >= 4 && whole.length <= part.length * 2 && text_starts_with(whole, part);
}

// A slip changes at most a quarter of a name. In a name of three letters it keeps the first, or
// the two would be different words, as `now` and `pow` are.
static bool is_near(Text wanted, Text known, size_t cost) {
  size_t longer = wanted.length > known.length ? wanted.length : known.length;
  if (wanted.length == 0 || known.length == 0) return false;
  if (distance(wanted, known, 0) <= longer / 4 * EDIT) return true;
  if (text_is(wanted, "=")) return text_is(known, "==");
  if (is_shortened(wanted, known) || is_shortened(known, wanted)) return true;
  return longer == 3 && cost <= EDIT && wanted.bytes[0] == known.bytes[0];
}

size_t suggestion_offer(Suggestion *suggestion, Text known) {
  Text wanted = suggestion->wanted;
  if (wanted.length > LONGEST_NAME || known.length > LONGEST_NAME) return 1;
  size_t cost = distance(wanted, known, CASE);
  if ((!suggestion->best.bytes || cost < suggestion->cost) && is_near(wanted, known, cost)) {
    suggestion->best = known;
    suggestion->cost = cost;
  }
  return (wanted.length + 1) * (known.length + 1);
}

const char *suggestion_hint(Suggestion *suggestion) {
  if (!suggestion->best.bytes) return "";
  (void)snprintf(suggestion->hint, sizeof suggestion->hint, " (did you mean %s?)",
                 QUOTED(suggestion->best));
  return suggestion->hint;
}
