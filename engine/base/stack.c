#include "base/stack.h"

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/compiler.h"

enum {
  RESERVE = 32 * 1024,
  // Used where the system does not describe the stack, as on a coroutine.
  ASSUMED_ROOM = 48 * 1024,
  // An unlimited stack would grow until the process is killed.
  MOST_ROOM = 64 * 1024 * 1024,
};

typedef struct {
  uintptr_t low, high;
  bool known;
} StackBounds;

static COLD StackBounds find_bounds(void) {
  pthread_attr_t attributes;
  void *low = NULL;
  size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
    pthread_attr_getstack(&attributes, &low, &size);
    pthread_attr_destroy(&attributes);
  }
  return (StackBounds){(uintptr_t)low, (uintptr_t)low + size, true};
}

uintptr_t stack_floor(void) {
  static _Thread_local StackBounds bounds;
  if (UNLIKELY(!bounds.known)) bounds = find_bounds();
  uintptr_t here = (uintptr_t)__builtin_frame_address(0);
  if (here <= bounds.low || here > bounds.high) return here - ASSUMED_ROOM;
  return here - bounds.low > MOST_ROOM ? here - MOST_ROOM : bounds.low + RESERVE;
}
