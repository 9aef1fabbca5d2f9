#include "base/stack.h"

#include "base/stack_bounds.h"
#include "base/system.h"

enum {
  RESERVE = 32 * 1024,
  // Used where the system does not describe the stack, as on a coroutine.
  ASSUMED_ROOM = 48 * 1024,
  // An unlimited stack would grow until the process is killed.
  MOST_ROOM = 64 * 1024 * 1024,
  GROWTH = 128 * 1024,
};

#define HERE ((uintptr_t)__builtin_frame_address(0))

typedef struct {
  StackBounds bounds;
  uintptr_t sure; // the stack is known to reach down to here
} Stack;

static COLD Stack find_stack(uintptr_t here) {
  StackBounds bounds = stack_bounds(here);
  return (Stack){bounds, bounds.grows ? bounds.high : bounds.low};
}

#ifdef _WIN32
// A thread may change between fibers, each with a stack of its own, and asking is cheap.
#define KNOWN_STACK(here)                                                                          \
  (Stack[]) { find_stack(here) }
#else
// A look-up that failed is tried again by the next call.
static ALWAYS_INLINE Stack *known_stack(uintptr_t here) {
  static _Thread_local Stack stack;
  Stack *known = &stack;
#ifdef __x86_64__
  // Finding a library's thread-local variable is a call, which GCC would repeat at each use.
  __asm__("" : "+r"(known));
#endif
  if (UNLIKELY(known->bounds.high == 0)) *known = find_stack(here);
  return known;
}
#define KNOWN_STACK(here) known_stack(here)
#endif

static uintptr_t floor_above(uintptr_t end, uintptr_t here) {
  return here > end && here - end > MOST_ROOM ? here - MOST_ROOM : end + RESERVE;
}

// Makes the stack grow. It only reads, as a coroutine may have other memory below it.
static NEVER_INLINE __attribute__((no_sanitize_address)) uintptr_t grow(void) {
  char room[GROWTH];
  volatile char *lowest = room;
  __asm__ volatile("" : "+r"(lowest) : : "memory");
  (void)*lowest;
  return HERE - GROWTH / 8 * 7;
}

static uintptr_t higher(uintptr_t one, uintptr_t other) { return one > other ? one : other; }

StackRoom stack_room(size_t bytes) {
  uintptr_t here = HERE;
  const Stack *stack = KNOWN_STACK(here);
  uintptr_t allowed = bytes == 0 ? 0 : (bytes < here ? here - bytes : 0) + RESERVE;
  if (UNLIKELY(!stack_holds(stack->bounds, here))) {
    return (StackRoom){allowed ? allowed : here - ASSUMED_ROOM, allowed};
  }
  return (StackRoom){higher(floor_above(stack->sure, here), allowed), allowed};
}

void stack_lower_floor(StackRoom *room) {
  uintptr_t here = HERE;
  Stack *stack = KNOWN_STACK(here);
  if (!stack->bounds.grows || !stack_holds(stack->bounds, here)) return;
  uintptr_t end = stack_end_of_growth(stack->bounds.high);
  if (end < stack->bounds.low) stack->bounds.low = end;
  if (here < stack->sure + GROWTH / 4 * 3 && here > end + GROWTH + RESERVE) {
    stack->sure = grow();
  }
  if (stack->sure < end) end = stack->sure;
  room->floor = higher(floor_above(end, stack->bounds.high), room->allowed);
}

#ifdef __EMSCRIPTEN__

#include <emscripten/stack.h>

// The engine's stack cannot be measured, only tried.
FROM_HOST("has_room") bool engine_has_room(size_t bytes);

enum {
  // So few frames fit any engine's stack, and most calls go no deeper.
  UNTRIED_DEPTH = 12 * 1024,
  CHECKS_PER_TRIAL = 64,
  // For the frames of that many checks, and the reserve.
  TRIED_ROOM = 128 * 1024,
};

bool stack_of_engine_is_short(size_t extra) {
  static unsigned checks_left;
  if (emscripten_stack_get_base() - emscripten_stack_get_current() < UNTRIED_DEPTH) return false;
  if (checks_left > 0 && extra < TRIED_ROOM / 4) {
    checks_left--;
    return false;
  }
  checks_left = engine_has_room(TRIED_ROOM + extra) ? CHECKS_PER_TRIAL : 0;
  return checks_left == 0;
}

#endif
