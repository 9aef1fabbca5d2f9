#include "base/buffer.h"
#include "regex/regex.h"
#include "support.h"

enum { I = REGEX_IGNORE_CASE, M = REGEX_MULTILINE };

typedef struct {
  const char *pattern, *subject;
  const char *expected; // the groups between slashes, with ~ for an unset one, or NULL
  int flags;
} Case;

static const char *first_match(Context *context, Case test) {
  const Regex *regex = regex_compile(context, text_of(test.pattern), test.flags, "Bad");
  RegexMatch match;
  if (!regex_next(context, regex_search(context, regex, text_of(test.subject)), 0, &match)) {
    return NULL;
  }
  Buffer buffer = {.context = context};
  for (size_t i = 0; i < match.count; i++) {
    if (i) buffer_add_byte(&buffer, '/');
    buffer_add(&buffer, match.groups[i].bytes ? match.groups[i] : TEXT("~"));
  }
  return buffer_finish(&buffer).bytes;
}

static void check_cases(Context *context, const Case *cases, size_t count) {
  for (size_t i = 0; i < count; i++) {
    const char *found = first_match(context, cases[i]);
    const char *expected = cases[i].expected;
    bool same = found && expected ? strcmp(found, expected) == 0 : found == expected;
    if (!same) print_error("/%s/ gave %s\n", cases[i].pattern, found ? found : "no match");
    assert_true(same);
  }
}

static const char *repeated(Context *context, const char *piece, size_t times, const char *end) {
  Buffer buffer = {.context = context};
  buffer_repeat(&buffer, text_of(piece), times);
  buffer_add(&buffer, text_of(end));
  return buffer_finish(&buffer).bytes;
}

static void try_case(Context *context, void *test) { first_match(context, *(Case *)test); }

static void assert_fails(Context *context, Case test, Failure failure, const char *message) {
  assert_false(attempt(context, try_case, &test));
  if (!strstr(context->error.message, message)) print_error("%s\n", context->error.message);
  assert_non_null(strstr(context->error.message, message));
  assert_int_equal(context->error.failure, failure);
}

TEST(characters_mean_what_they_do_in_javascript) {
  static const Case cases[] = {
      {".+", "a\v\u2028b", "a\v", 0},
      {"a$", "a\n", NULL, 0},
      {"^b$", "a\u2029b\rc", "b", M},
      {"^b", "a\nb", NULL, 0},
      {"\\d+\\w+", "٣12aé", "12a", 0},
      {"\\D\\W\\S", "1éé😀", "éé😀", 0},
      {"\\bx\\B.", "éxy", "xy", 0},
      {"\\s+", "a\u00A0\uFEFF\u180E", "\u00A0\uFEFF", 0},
      {"[^]+", "a\n😀", "a\n😀", 0},
      {"a[]", "ab", NULL, 0},
      {"a[]*", "ab", "a", 0},
      {"[^a-cb-e\\d]", "ae1f", "f", 0},
      {"\\x41\\u00e9\\cJ\\t\\v\\f\\r[\\b]", "Aé\n\t\v\f\r\b", "Aé\n\t\v\f\r\b", 0},
      {"\\ud83d\\ude00{2}", "😀😀", "😀😀", 0},
      {"[\\ud83d\\ude00-\\ud83d\\ude02]", "😃😁", "😁", 0},
      {"[\\ud800-\\udbff][\\udc00-\\udfff]", "a😀", "😀", 0},
      {"[\\u0080-\\uffff]+", "aé😀", "é😀", 0},
      {"\\ud800.", "a\xED\xA0\x80z", "\xED\xA0\x80z", 0},
      {"[a-z]+", "\u212A\u017FKs", "Ks", I},
      {"σ+ǆ+", "ΣσςǄǅ", "ΣσςǄǅ", I},
      {"ß|ᾳ", "ẞᾼ", NULL, I},
      {"[^k]", "kK!", "!", I},
  };
  check_cases(context, cases, COUNT_OF(cases));
}

TEST(lenient_syntax_is_literal) {
  static const Case cases[] = {
      {"a{,2}]}{", "a{,2}]}{", "a{,2}]}{", 0},
      {"\\A\\z\\Q\\e\\h\\K\\k\\é", "AzQehKké", "AzQehKké", 0},
      {"\\p{L}\\u{2}\\xg", "p{L}uuxg", "p{L}uuxg", 0},
      {"\\101\\8\\477\\1", "A8'7\1", "A8'7\1", 0},
      {"\\c1[\\c1][\\c]+", "\\c1\21c\\", "\\c1\21c\\", 0},
      {"[\\d-x]+", "a1-x", "1-x", 0},
      {"[[:alpha:]]", "b] :]", ":]", 0},
      {"[(]\\1[a-]", "(\1-", "(\1-", 0},
      {"(?=a)*(?!b)+a", "a", "a", 0},
  };
  check_cases(context, cases, COUNT_OF(cases));
}

TEST(groups_and_loops_follow_javascript) {
  static const Case cases[] = {
      {"(a)|(b)", "b", "b/~/b", 0},
      {"(?<$é>a)\\k<$\\u00e9>\\1", "aaa", "aaa/a", 0},
      {"(a)?\\1b", "b", "b/~", 0},
      {"\\1(a\\1)", "aa", "a/a", 0},
      {"(é)\\1", "éÉ", "éÉ/é", I},
      {"(z)((a+)?(b+)?(c))*", "zaacbbbcac", "zaacbbbcac/z/ac/a/~/c", 0},
      {"(?:(a)|b)+\\1", "aba!", "ab/~", 0},
      {"(a*)*", "b", "/~", 0},
      {"(a*)+", "aa", "aa/aa", 0},
      {"(a*)+", "b", "/", 0},
      {"(|a)+", "aa", "aa/a", 0},
      {"(|a){2,}\\1", "aaa", "aaa/a", 0},
      {"(?:(a)|b?){1,2}\\1", "aba", "ab/~", 0},
      {"(b|.?)*?\\1!", "ab!", "!/~", 0},
      {"(?:(?<=(a))b|c)+", "abc", "bc/~", 0},
      {"(?:(?<=(a))b|a)+", "ab", "ab/a", 0},
      {"(\\d*)?x", "x", "x/~", 0},
      {"(a){0}b{2,}?c{1,2}", "abbccc", "bbcc/~", 0},
      {"(?=(a+))a*b\\1", "baaabac", "aba/a", 0},
      {"x{13}(?:a|b|c|d|e|f|g|h|i|j|k|ll|m)", "xxxxxxxxxxxxxxm", "xxxxxxxxxxxxxm", 0},
  };
  check_cases(context, cases, COUNT_OF(cases));
}

TEST(a_lookbehind_has_any_length) {
  static const Case cases[] = {
      {"(?<=^|,)b.", "ab1,b2", "b2", 0},
      {"(?<=(é))b", "béb", "b/é", 0},
      {"(?<=€\\s*)\\d+", "1 €  23", "23", 0},
      {"(?<!^a+)b.", "aab1b2", "b2", 0},
      {"(?<=(\\d+)(\\d+))$", "é1053", "/1/053", 0},
      {"(?<=\\1(a+))b", "ab aaaab", "b/aa", 0},
      {"(?<=a+(?=(b+)c)b)b", "abbd abbc", "b/bb", 0},
      {"(?<=(?<!x)a{1,2}$\\n)b", "xa\nc a\nb", "b", M},
  };
  check_cases(context, cases, COUNT_OF(cases));
}

TEST(bad_patterns_say_why_and_where) {
  static const char *const cases[][2] = {
      {"é(a", "a ( that is never closed (its character 2)"},
      {"a)", "closes nothing"},
      {"[a", "a [ that is never closed"},
      {"a\\", "nothing after it"},
      {"[b-a]", "runs backwards"},
      {"a{2,1}", "counts run backwards"},
      {"a++", "nothing to repeat"},
      {"^*", "nothing to repeat"},
      {"{1}", "nothing to repeat"},
      {"(?<=a)?", "nothing to repeat"},
      {"(*UTF)", "nothing to repeat"},
      {"(?i)a", "starts with none of"},
      {"(?>a)", "starts with none of"},
      {"(?<1>a)", "not an identifier"},
      {"(?<a", "not an identifier"},
      {"(?<a>.)(?<a>.)", "second group"},
      {"(?<a>.)\\k<b>", "no group has"},
      {"(?<a>.)\\k", "without a <name>"},
      {"(a)(?<=\\1)", "not supported"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    assert_fails(context, (Case){.pattern = cases[i][0]}, FAILURE_ERROR, cases[i][1]);
    assert_string_equal(context->error.code, "Bad");
  }
  assert_fails(context, (Case){.pattern = "a", .subject = "a\xF0"}, FAILURE_ERROR, "not UTF-8");
}

TEST(huge_patterns_are_refused) {
  const char *deep = repeated(context, "(", 300, "");
  const char *doubling = repeated(context, "(", 40, repeated(context, "|a)+", 40, ""));
  assert_fails(context, (Case){.pattern = deep}, FAILURE_LIMIT, "nests more than");
  assert_fails(context, (Case){.pattern = doubling}, FAILURE_LIMIT, "too large");
  assert_fails(context, (Case){.pattern = "(?:ab){9999}"}, FAILURE_LIMIT, "too large");
  assert_fails(context, (Case){.pattern = "a{99999999999}"}, FAILURE_LIMIT, "too large");
  assert_fails(context, (Case){.pattern = repeated(context, "a", 200000, "")}, FAILURE_LIMIT,
               "longer than");
}

TEST(a_long_subject_matches_as_a_short_one_does) {
  for (size_t length = 1020; length < 1028; length++) {
    const char *subject = repeated(context, "é", length, "abcd");
    const Case cases[] = {{"[a-z]+$", subject, "abcd", 0},
                          {"(?![^d])", subject, "", 0},
                          {"(?<=é+)a.\\B", subject, "ab", 0},
                          {"(.)(?![^])", subject, "d/d", 0},
                          {"ab$|é$", subject, NULL, 0}};
    check_cases(context, cases, COUNT_OF(cases));
  }
}

TEST(common_patterns_take_linear_time_and_no_memory) {
  const char *subject = repeated(context, "a", 100000, " b@c");
  const Case cases[] = {{"(\\w+)@(.)", subject, "b@c/b/c", 0},
                        {".*?\\d", subject, NULL, 0},
                        {"^(?:.|\\n)*\\d", subject, NULL, 0},
                        {"(\\w+) \\1", "ab b", "b b/b", 0}};
  context_set_limits(context, 3000000, arena_used(context->arena) + 100000);
  check_cases(context, cases, COUNT_OF(cases));
}

TEST(matching_takes_no_lasting_memory) {
  Text subject = text_of(repeated(context, "ab", 5000, ""));
  const Regex *regex = regex_compile(context, TEXT("(a|b)*"), 0, "Bad");
  RegexSearch *search = regex_search(context, regex, subject);
  size_t used = arena_used(context->arena);
  RegexMatch match;
  assert_true(regex_next(context, search, 2, &match));
  assert_int_equal(match.groups[0].length, 9998);
  assert_int_equal(arena_used(context->arena), used);
  context_set_limits(context, DEFAULT_MAX_STEPS, used + 100000);
  assert_fails(context, (Case){.pattern = "(a|b)*", .subject = subject.bytes}, FAILURE_LIMIT,
               "max_memory");
}

static bool always(void *handle) { return handle == NULL; }

TEST(backtracking_pays_steps) {
  static const char *const patterns[] = {"^(a+)+$",     "(a|aa)*\\d", "a*a*a*\\d",
                                         "(a*)\\1*\\d", "(?<=\\da*)", "a{999}\\d"};
  Case test = {.subject = repeated(context, "a", 5000, "!")};
  for (size_t i = 0; i < COUNT_OF(patterns); i++) {
    test.pattern = patterns[i];
    context_set_limits(context, 1000000, DEFAULT_MAX_MEMORY);
    assert_fails(context, test, FAILURE_LIMIT, "max_steps");
  }
  context_set_limits(context, DEFAULT_MAX_STEPS, DEFAULT_MAX_MEMORY);
  context->host.is_interrupted = always;
  assert_false(attempt(context, try_case, &test));
  assert_int_equal(context->error.failure, FAILURE_INTERRUPT);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(characters_mean_what_they_do_in_javascript),
      cmocka_unit_test(lenient_syntax_is_literal),
      cmocka_unit_test(groups_and_loops_follow_javascript),
      cmocka_unit_test(a_lookbehind_has_any_length),
      cmocka_unit_test(bad_patterns_say_why_and_where),
      cmocka_unit_test(huge_patterns_are_refused),
      cmocka_unit_test(a_long_subject_matches_as_a_short_one_does),
      cmocka_unit_test(common_patterns_take_linear_time_and_no_memory),
      cmocka_unit_test(matching_takes_no_lasting_memory),
      cmocka_unit_test(backtracking_pays_steps),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
