// Eight threads, each with connections of its own, run the same statements at once. Built with
// ThreadSanitizer. Nothing of rulemath runs before they start, so its first uses race too.
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "script.h"

enum { THREADS = 8, STATEMENTS_PER_CONNECTION = 500 };

typedef struct {
  pthread_t thread;
  pthread_barrier_t *start;
  const Script *script;
  Outcome *outcomes;
} Worker;

static void *work(void *argument) {
  Worker *worker = argument;
  sqlite3 *db = NULL;
  pthread_barrier_wait(worker->start);
  for (size_t i = 0; i < worker->script->count; i++) {
    if (i % STATEMENTS_PER_CONNECTION == 0) {
      sqlite3_close(db);
      require(sqlite3_open(":memory:", &db) == SQLITE_OK, "cannot open", ":memory:");
    }
    worker->outcomes[i] = outcome_of_text(db, worker->script->statements[i]);
  }
  const char *changing = "SELECT jsonata('[$now(), $random(), $shuffle([1..9])]')";
  require(outcome_of_text(db, changing).code == SQLITE_OK, "an error", changing);
  sqlite3_close(db);
  return NULL;
}

int main(void) {
  Script script = script_read();
  Worker workers[THREADS];
  pthread_barrier_t start;
  pthread_barrier_init(&start, NULL, THREADS);
  // The statistics take one lock for every allocation, which would put most races in order.
  sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
  load_automatically();
  for (Worker *worker = workers; worker < workers + THREADS; worker++) {
    *worker = (Worker){0, &start, &script, calloc(script.count, sizeof(Outcome))};
    require(pthread_create(&worker->thread, NULL, work, worker) == 0, "cannot start", "a thread");
  }
  for (int i = 0; i < THREADS; i++) pthread_join(workers[i].thread, NULL);
  for (int i = THREADS; i-- > 0;) {
    for (size_t k = 0; k < script.count; k++) {
      require(outcomes_equal(workers[i].outcomes[k], workers[0].outcomes[k]),
              "two threads disagree", script.statements[k]);
    }
    free(workers[i].outcomes);
  }
  printf("%d threads agree on %zu statements\n", THREADS, script.count);
  script_free(script);
  return 0;
}
