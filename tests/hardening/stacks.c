// Stacks whose bounds change, cannot be looked up, or are not the thread's.
//
//   stacks EXTENSION
//
// Each case has a process of its own, because the bounds are kept from the first call on.
#include <sqlite3.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

enum { SMALL = 256 * 1024, LARGE = 4 * 1024 * 1024, USED_BY_SQLITE = 16 * 1024, PAINT = 0x5A };
enum { ORDINARY = 900, ENDLESS = 100000000 };

static sqlite3 *db;

static void expect(bool holds, const char *what) {
  if (holds) return;
  (void)fprintf(stderr, "expected %s; the last message was: %s\n", what, sqlite3_errmsg(db));
  _exit(1);
}

// Whether a function that calls itself so deep gives its answer. `max_stack` is left out if 0.
static bool recurses(int depth, int max_stack) {
  sqlite3_stmt *query = NULL;
  sqlite3_prepare_v2(db,
                     "SELECT jsonata('($f := function($n) { $n = 0 ? 0 : 1 + $f($n - 1) }; $f($))',"
                     " ?1, NULL, json_patch('{\"max_depth\": 1e9}', json_object('max_stack', ?2)))",
                     -1, &query, NULL);
  sqlite3_bind_int(query, 1, depth);
  if (max_stack) sqlite3_bind_int(query, 2, max_stack);
  bool answers = sqlite3_step(query) == SQLITE_ROW && sqlite3_column_int(query, 0) == depth;
  sqlite3_finalize(query);
  return answers;
}

static void expect_refusal(int depth, int max_stack, const char *cause) {
  expect(!recurses(depth, max_stack) && strstr(sqlite3_errmsg(db), "U1001") &&
             strstr(sqlite3_errmsg(db), cause),
         cause);
  expect(recurses(5, max_stack), "a usable connection");
}

// Gives the limit that it replaces.
static rlim_t set_limit(int resource, rlim_t value) {
  struct rlimit limit = {0};
  getrlimit(resource, &limit);
  rlim_t before = limit.rlim_cur;
  limit.rlim_cur = value;
  expect(setrlimit(resource, &limit) == 0, "a new limit");
  return before;
}

static void limit_lowered_after_a_call(void) {
  expect(recurses(5, 0), "an answer");
  set_limit(RLIMIT_STACK, SMALL);
  expect_refusal(ENDLESS, 0, "this thread's stack");
}

static void limit_lowered_after_a_deep_call(void) {
  expect(recurses(ORDINARY, 0), "an answer");
  set_limit(RLIMIT_STACK, SMALL);
  expect_refusal(ENDLESS, 0, "this thread's stack");
}

static void limit_raised_after_a_refusal(void) {
  rlim_t usual = set_limit(RLIMIT_STACK, SMALL / 2);
  expect_refusal(ENDLESS, 0, "this thread's stack");
  set_limit(RLIMIT_STACK, usual);
  expect(recurses(ORDINARY, 0), "an answer under the higher limit");
}

static void no_free_descriptor_at_the_first_call(void) {
  rlim_t usual = set_limit(RLIMIT_NOFILE, 0);
  expect(recurses(5, 0), "an answer");
  set_limit(RLIMIT_NOFILE, usual);
  expect(recurses(ORDINARY, 0), "an answer with descriptors free");
}

// Runs `work` on the upper half of the memory. The lower half must stay as it was.
static void on_coroutine(char *memory, size_t size, void (*work)(void)) {
  ucontext_t caller, coroutine;
  memset(memory, PAINT, size / 2);
  getcontext(&coroutine);
  coroutine.uc_stack = (stack_t){.ss_sp = memory + size / 2, .ss_size = size / 2};
  coroutine.uc_link = &caller;
  makecontext(&coroutine, work, 0);
  swapcontext(&caller, &coroutine);
  for (size_t i = 0; i < size / 2; i++) expect(memory[i] == PAINT, "no write below the stack");
}

static void stay_in_a_small_stack(void) {
  expect_refusal(ENDLESS, SMALL - USED_BY_SQLITE, "(max_stack)");
}

static void coroutine_inside_the_threads_stack(void) {
  char memory[2 * SMALL];
  on_coroutine(memory, sizeof memory, stay_in_a_small_stack);
}

static void use_a_large_stack(void) {
  expect_refusal(ORDINARY, 0, "this thread's stack");
  expect(recurses(ORDINARY, LARGE - USED_BY_SQLITE), "an answer with max_stack");
  expect_refusal(ENDLESS, LARGE - USED_BY_SQLITE, "(max_stack)");
}

static void coroutine_with_a_large_stack_of_its_own(void) {
  static char memory[2 * LARGE];
  on_coroutine(memory, sizeof memory, use_a_large_stack);
}

static void max_stack_above_what_the_thread_has(void) {
  set_limit(RLIMIT_STACK, SMALL);
  expect_refusal(ENDLESS, LARGE, "this thread's stack");
}

static bool passes(const char *extension, const char *name, void (*test)(void)) {
  pid_t child = fork();
  if (child == 0) {
    set_limit(RLIMIT_CORE, 0);
    set_limit(RLIMIT_STACK, LARGE);
    sqlite3_open(":memory:", &db);
    sqlite3_enable_load_extension(db, 1);
    expect(sqlite3_load_extension(db, extension, NULL, NULL) == SQLITE_OK, extension);
    test();
    _exit(0);
  }
  int status = -1;
  if (child > 0) waitpid(child, &status, 0);
  if (status == 0) return true;
  (void)fprintf(stderr, "FAILED: %s%s\n", name, WIFSIGNALED(status) ? ", with a crash" : "");
  return false;
}

#define FAILS(test) !passes(arguments[1], #test, test)

int main(int count, char **arguments) {
  if (count != 2) return 2;
  int failed = FAILS(limit_lowered_after_a_call) + FAILS(limit_lowered_after_a_deep_call) +
               FAILS(limit_raised_after_a_refusal) + FAILS(no_free_descriptor_at_the_first_call) +
               FAILS(coroutine_inside_the_threads_stack) +
               FAILS(coroutine_with_a_large_stack_of_its_own) +
               FAILS(max_stack_above_what_the_thread_has);
  printf("Stacks: %d failed\n", failed);
  return failed > 0;
}
