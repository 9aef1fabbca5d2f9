#include "base/system.h"

#ifdef _WIN32

#include <windows.h>

#include <ntsecapi.h>

static SRWLOCK lock = SRWLOCK_INIT;

// Windows counts tenths of a microsecond from 1601.
int64_t system_milliseconds(void) {
  FILETIME now;
  GetSystemTimeAsFileTime(&now);
  return ((int64_t)now.dwHighDateTime << 32 | now.dwLowDateTime) / 10000 - INT64_C(11644473600000);
}

bool system_entropy(void *bytes, size_t size) { return RtlGenRandom(bytes, (ULONG)size); }
void system_lock(void) { AcquireSRWLockExclusive(&lock); }
void system_unlock(void) { ReleaseSRWLockExclusive(&lock); }

#elif defined(__EMSCRIPTEN__)

FROM_HOST("now") double host_now(void);
FROM_HOST("fill_at_random") bool host_fill_at_random(void *bytes, size_t size);

int64_t system_milliseconds(void) { return (int64_t)host_now(); }
bool system_entropy(void *bytes, size_t size) { return host_fill_at_random(bytes, size); }

// There is one thread.
void system_lock(void) {}
void system_unlock(void) {}

#else

#include <pthread.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

int64_t system_milliseconds(void) {
  struct timespec now = {0};
  clock_gettime(CLOCK_REALTIME, &now);
  return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

bool system_entropy(void *bytes, size_t size) {
#ifdef __linux__
  return getrandom(bytes, size, GRND_NONBLOCK) == (ssize_t)size;
#else
  return getentropy(bytes, size) == 0;
#endif
}

void system_lock(void) { pthread_mutex_lock(&lock); }
void system_unlock(void) { pthread_mutex_unlock(&lock); }

#endif
