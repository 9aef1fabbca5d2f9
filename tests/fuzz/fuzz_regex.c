// A regular expression and a subject. Every match and every group must lie in the subject.
#include "harness.h"
#include "regex/regex.h"

const size_t part_count = 2;

static void find_all(Context *context, void *argument) {
  const Input *input = argument;
  Text subject = input->parts[1];
  int flags = (int)input->flags & (REGEX_IGNORE_CASE | REGEX_MULTILINE);
  const Regex *regex = regex_compile(context, input->parts[0], flags, "S0302");
  RegexSearch *search = regex_search(context, regex, subject);
  RegexMatch match;
  for (size_t from = 0; regex_next(context, search, from, &match);) {
    require(match.groups[0].bytes >= subject.bytes + from, "a match starts after the last");
    for (const Text *group = match.groups; group < match.groups + match.count; group++) {
      if (!group->bytes) continue;
      size_t start = (size_t)(group->bytes - subject.bytes);
      require(start <= subject.length && group->length <= subject.length - start,
              "a group lies in the subject");
      check_text(*group);
    }
    if (match.groups[0].length == 0) return;
    from = (size_t)(match.groups[0].bytes - subject.bytes) + match.groups[0].length;
  }
}

void fuzz(Context *context, const Input *input) {
  Input copy = *input;
  if (is_text(input->parts[0])) succeeds(context, find_all, &copy);
}
