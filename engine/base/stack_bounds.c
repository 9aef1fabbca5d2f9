#include "base/stack_bounds.h"

#include <stddef.h>

#include "base/compiler.h"

#if defined(__linux__)

#include <pthread.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

// Before 2.34, glibc has these two in libpthread, which only a program with threads has loaded.
#pragma weak pthread_getattr_np
#pragma weak pthread_attr_getstack

// Nothing else is mapped this close to a stack that has no limit.
enum { LARGEST_STACK = 1 << 30 };

uintptr_t stack_end_of_growth(uintptr_t high) {
  struct rlimit limit = {0};
  getrlimit(RLIMIT_STACK, &limit);
  return high - (limit.rlim_cur < LARGEST_STACK ? (uintptr_t)limit.rlim_cur : LARGEST_STACK);
}

// The kernel puts the program's name at the very top. The C libraries are no help here: glibc
// opens a file in /proc to find this stack, and musl gives only the part that has grown.
static StackBounds first_stack(void) {
  uintptr_t name = getauxval(AT_EXECFN);
  uintptr_t page = getauxval(AT_PAGESZ);
  if (name == 0 || page == 0) return (StackBounds){0};
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  uintptr_t high = ((name + strlen((const char *)name)) | (page - 1)) + 1;
  return (StackBounds){stack_end_of_growth(high), high, true};
}

static NEVER_INLINE StackBounds thread_stack(void) {
#ifdef FIRST_GLIBC
  // A release asks for the names that they had before. Under -flto this must stand by their use.
  __asm__(".symver pthread_getattr_np, pthread_getattr_np@" FIRST_GLIBC "\n"
          ".symver pthread_attr_getstack, pthread_attr_getstack@" FIRST_GLIBC);
#endif
  pthread_attr_t attributes;
  void *low = NULL;
  size_t size = 0;
  if (pthread_getattr_np && pthread_getattr_np(pthread_self(), &attributes) == 0) {
    pthread_attr_getstack(&attributes, &low, &size);
    pthread_attr_destroy(&attributes);
  }
  return (StackBounds){(uintptr_t)low, (uintptr_t)low + size, false};
}

StackBounds stack_bounds(uintptr_t here) {
  if (syscall(SYS_gettid) != getpid()) return thread_stack();
  StackBounds first = first_stack();
  if (stack_holds(first, here)) return first;
  // After a fork, the first thread is the one that forked, on the stack that it had.
  StackBounds own = thread_stack();
  return stack_holds(own, here) ? own : first;
}

#else

uintptr_t stack_end_of_growth(uintptr_t high) { return high; }

#if defined(_WIN32)

#include <windows.h>

// The lowest pages are guards.
enum { GUARD_SIZE = 16 * 1024 };

StackBounds stack_bounds(uintptr_t here) {
  (void)here;
  ULONG_PTR low, high;
  GetCurrentThreadStackLimits(&low, &high);
  return (StackBounds){low + GUARD_SIZE, high, false};
}

#elif defined(__APPLE__)

#include <pthread.h>

StackBounds stack_bounds(uintptr_t here) {
  (void)here;
  uintptr_t high = (uintptr_t)pthread_get_stackaddr_np(pthread_self());
  return (StackBounds){high - pthread_get_stacksize_np(pthread_self()), high, false};
}

#elif defined(__EMSCRIPTEN__)

#include <emscripten/stack.h>

StackBounds stack_bounds(uintptr_t here) {
  (void)here;
  return (StackBounds){emscripten_stack_get_end(), emscripten_stack_get_base(), false};
}

#else

StackBounds stack_bounds(uintptr_t here) {
  (void)here;
  return (StackBounds){0};
}

#endif
#endif
