// How much stack the calling thread has.
//
// A floor is the lowest frame address at which recursion may go on. Below it lies a reserve for
// leaf calls such as formatting an error.
//
// On Linux the first thread's stack grows on demand, up to a limit that the process may change at
// any time. Asking for the limit is too slow for every row, so a call starts with the part that has
// grown already, which nothing can take away, and asks only if it needs more.
#ifndef RULEMATH_BASE_STACK_H
#define RULEMATH_BASE_STACK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/compiler.h"

typedef struct {
  uintptr_t floor;
  uintptr_t allowed; // the lowest floor that the host allows, or 0
} StackRoom;

// The room that a call starts with. Unless `bytes` is 0 the call may use so many from here, the
// reserve included, whatever stack it is on, but never goes past the known end of a thread's.
StackRoom stack_room(size_t bytes);

// For a call that has come to its floor: makes that the lowest that the system allows now.
void stack_lower_floor(StackRoom *room);

#ifdef __EMSCRIPTEN__
// WebAssembly keeps return addresses and most variables on a second stack, which is the browser's.
bool stack_of_engine_is_short(size_t extra);
#endif

// Whether the caller has less than `extra` bytes above the floor.
static ALWAYS_INLINE bool stack_is_short(const StackRoom *room, size_t extra) {
#ifdef __EMSCRIPTEN__
  if (stack_of_engine_is_short(extra)) return true;
  // Every frame takes some of our stack, so that ours tells how deep the other may be.
  volatile char mark[64];
  mark[0] = 0;
  return (uintptr_t)mark < room->floor + extra;
#else
  return (uintptr_t)__builtin_frame_address(0) < room->floor + extra;
#endif
}

#endif
