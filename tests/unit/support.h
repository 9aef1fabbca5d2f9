// What the unit tests share: a Context for each test, and seeded random numbers.
#ifndef RULEMATH_TESTS_SUPPORT_H
#define RULEMATH_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#undef fail // CMocka's macro would hide the engine's function

#include "base/context.h"

// Defines a test whose body has a fresh `context`. An engine error fails the test.
#define TEST(name)                                                                                 \
  static void name##_body(Context *context);                                                       \
  static void name(void **state) {                                                                 \
    (void)state;                                                                                   \
    run_with_context(name##_body);                                                                 \
  }                                                                                                \
  static void name##_body(Context *context)

void run_with_context(void (*body)(Context *context));

#define assert_text(text, expected) assert_string_equal(text_copy(context, text).bytes, expected)

// Runs `work`, which must fail, and gives its error as "Code: message".
const char *failure_of(Context *context, void (*work)(Context *context, void *argument),
                       void *argument);

#define assert_contains(text, part) assert_contains_at(text, part, __FILE__, __LINE__)
void assert_contains_at(const char *text, const char *part, const char *file, int line);

// The same sequence in every test and on every run.
uint64_t random_bits(void);
uint64_t random_below(uint64_t bound);

#endif
