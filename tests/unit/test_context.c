// Errors, their places and suggestions, and the budgets of steps, memory and stack.
#include "support.h"

#include <pthread.h>

#include "base/buffer.h"
#include "base/suggest.h"
#include "base/utf8.h"

static void fail_on_text(Context *context, void *text) {
  fail(context, CODE_NAN, "%s is no number", QUOTED(*(Text *)text));
}

static const char *error_at(Context *context, const Place *place) {
  context->place = place;
  return failure_of(context, fail_on_text, &TEXT("%s"));
}

static Text repeated(Context *context, const char *piece, size_t times) {
  Buffer buffer = {.context = context};
  buffer_repeat(&buffer, text_of(piece), times);
  return buffer_finish(&buffer);
}

TEST(an_error_names_its_place) {
  Place top = {0};
  Place key = {.key = TEXT("a/~"), .parent = &top};
  Place item = {.index = 12, .parent = &key};
  assert_string_equal(error_at(context, NULL), "NaN: \"%s\" is no number");
  assert_contains(error_at(context, &(Place){.position = 7}), "number, at position 7");
  assert_contains(error_at(context, &top), "number, at the top of the rule");
  assert_contains(error_at(context, &item), "number, at /a~1~0/12");
  assert_text(place_pointer(context, &item), "/a~1~0/12");
  assert_text(place_pointer(context, &top), "");
}

TEST(a_deep_place_keeps_its_last_steps) {
  Place *places = memset(NEW_ARRAY(context, Place, 500), 0, 500 * sizeof(Place));
  for (uint32_t i = 1; i < 500; i++) places[i] = (Place){.index = i, .parent = &places[i - 1]};
  assert_contains(error_at(context, &places[499]), ", at .../");
  assert_contains(error_at(context, &places[499]), "/498/499");
  assert_true(text_starts_with(place_pointer(context, &places[499]), TEXT("/1/2/3/")));
}

TEST(a_quote_is_one_short_line_of_utf8) {
  assert_string_equal(QUOTED(TEXT("a\n\r\t\0\xFF\xED\xA0\x80")),
                      "\"a\\n\\r\\t\\u0000\uFFFD\\ud800\"");
  for (size_t times = 0; times < 80; times++) {
    Excerpt excerpt = error_quote(repeated(context, "€", times));
    Text quote = text_of(excerpt.text);
    assert_int_equal(utf8_valid_length(quote), quote.length);
    assert_true(quote.length == 3 * times + 2 || text_ends_with(quote, TEXT("€...\"")));
  }
}

static void wrap_error(Context *context, void *text) {
  assert_false(attempt(context, fail_on_text, text));
  fail(context, CODE_INVALID_OPTION, "%s: %s", context->error.code, context->error.message);
}

TEST(an_error_may_quote_the_one_it_replaces) {
  assert_string_equal(failure_of(context, wrap_error, &TEXT("x")),
                      "Invalid Option: NaN: \"x\" is no number");
}

static const char *hint_for(Context *context, const char *wanted) {
  static const char *const known[] = {"round", "ROUND", "roundup", "if", "max", "min"};
  Suggestion suggestion = {.wanted = text_of(wanted)};
  for (size_t i = 0; i < COUNT_OF(known); i++) suggestion_offer(&suggestion, text_of(known[i]));
  return text_copy(context, text_of(suggestion_hint(&suggestion))).bytes;
}

TEST(the_nearest_name_is_suggested_if_it_is_near) {
  assert_string_equal(hint_for(context, "rond"), " (did you mean \"round\"?)");
  assert_contains(hint_for(context, "ROUDN"), "\"ROUND\"");
  assert_contains(hint_for(context, "round_up"), "\"roundup\"");
  assert_contains(hint_for(context, "IF"), "\"if\"");
  assert_string_equal(hint_for(context, "zebra"), "");
  assert_string_equal(hint_for(context, ""), "");
  assert_string_equal(hint_for(context, repeated(context, "round", 100).bytes), "");
}

static void count_steps(Context *context, void *count) {
  for (;; ++*(int64_t *)count) spend(context, 1);
}

TEST(exactly_max_steps_can_be_spent) {
  for (int64_t limit = 1; limit < 200000; limit *= 4) {
    int64_t count = 0;
    context_set_limits(context, limit, DEFAULT_MAX_MEMORY);
    assert_contains(failure_of(context, count_steps, &count), "steps (max_steps)");
    assert_int_equal(count, limit);
    assert_int_equal(context->error.failure, FAILURE_LIMIT);
  }
}

static bool is_past_a_thousand(void *count) { return *(int64_t *)count > 1000; }

TEST(an_interrupt_gets_through_a_loop) {
  int64_t count = 0;
  context->host = (Host){is_past_a_thousand, &count};
  assert_false(attempt(context, count_steps, &count));
  assert_int_equal(context->error.failure, FAILURE_INTERRUPT);
  assert_in_range(count, 1000, 20000);
}

static void push_endlessly(Context *context, void *unused) {
  (void)unused;
  size_t *items = NULL;
  for (size_t count = 0, capacity = 0;;) {
    PUSH(context, items, count, capacity, count);
    assert_int_equal(items[count / 2 - (count > 1)], count / 2 - (count > 1));
  }
}

TEST(running_past_max_memory_uses_the_languages_code) {
  context->limit_code = "U1001";
  context_set_limits(context, DEFAULT_MAX_STEPS, 100000);
  assert_string_equal(failure_of(context, push_endlessly, NULL),
                      "U1001: the call needs more than 100000 bytes (max_memory)");
}

static void recurse(Context *context, void *depth) {
  check_stack(context);
  volatile size_t own = ++*(size_t *)depth;
  if (own < SIZE_MAX) recurse(context, depth);
  own = 0;
}

static void *recurse_on_this_thread(void *context) {
  size_t depth = 0;
  context_init(context, ((Context *)context)->arena, (Host){0});
  return !attempt(context, recurse, &depth) && depth > 500 ? context : NULL;
}

TEST(endless_recursion_is_refused_on_a_small_stack) {
  Context own = {.arena = context->arena};
  pthread_attr_t attributes;
  pthread_t thread;
  void *refused = NULL;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 256 * 1024);
  assert_int_equal(pthread_create(&thread, &attributes, recurse_on_this_thread, &own), 0);
  pthread_join(thread, &refused);
  pthread_attr_destroy(&attributes);
  assert_non_null(refused);
  assert_contains(own.error.message, "this thread's stack");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_error_names_its_place),
      cmocka_unit_test(a_deep_place_keeps_its_last_steps),
      cmocka_unit_test(a_quote_is_one_short_line_of_utf8),
      cmocka_unit_test(an_error_may_quote_the_one_it_replaces),
      cmocka_unit_test(the_nearest_name_is_suggested_if_it_is_near),
      cmocka_unit_test(exactly_max_steps_can_be_spent),
      cmocka_unit_test(an_interrupt_gets_through_a_loop),
      cmocka_unit_test(running_past_max_memory_uses_the_languages_code),
      cmocka_unit_test(endless_recursion_is_refused_on_a_small_stack),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
