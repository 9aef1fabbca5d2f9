// A Context is everything one call may use up: memory, steps and stack. Nearly every function
// in the engine takes one.
//
// Errors leave by a jump. `fail` records the error and returns control to the nearest `attempt`,
// so code between the two needs no error paths: all it owns is arena memory. The one rule is to
// never fail while another library's frames are on the stack.
#ifndef RULEMATH_BASE_CONTEXT_H
#define RULEMATH_BASE_CONTEXT_H

#include <setjmp.h>

#include "base/arena.h"
#include "base/error.h"
#include "base/stack.h"

// How deep documents, rules, expressions and written values may nest.
enum { MAX_NESTING = 1000 };

#define DEFAULT_MAX_STEPS 100000000
#define DEFAULT_MAX_MEMORY 536870912

// What the embedding program knows and the engine does not.
typedef struct {
  bool (*is_interrupted)(void *handle); // may be NULL
  void *handle;
} Host;

// The arenas of a call's arguments that outlast it, in which json/search.h may leave an index.
typedef struct {
  Arena *document, *bindings; // or NULL
  unsigned visits;            // how often the call has looked through their blocks
} Lasting;

struct Context {
  Arena *arena;
  int64_t fuel; // steps until the next checkpoint
  int64_t steps_after_fuel, max_steps;
  size_t max_memory;
  StackRoom stack;
  bool decimal;           // whether numbers are decimal128, not doubles
  bool has_now;           // whether the caller gave the time, with the option `now`
  int64_t now;            // in milliseconds since the start of 1970
  const char *limit_code; // the error code for a limit
  const Place *place;     // where an error would be, or NULL; evaluators keep it current
  struct Run *runs;       // see run.h
  size_t run_count, run_capacity;
  size_t pins; // see Scratch
  Lasting lasting;
  Host host;
  jmp_buf *trap;
  Error error;
};

// Starts a call in double mode with the default limits.
void context_init(Context *context, Arena *arena, Host host);
void context_set_limits(Context *context, int64_t max_steps, size_t max_memory);

// Lets the call use `bytes` of stack below the caller's frame, for a host that knows its stack
// better than the system does. 0 goes back to what the system says.
void context_limit_stack(Context *context, size_t bytes);

// Runs `work`. Returns false, with context->error set, if it failed.
bool attempt(Context *context, void (*work)(Context *context, void *argument), void *argument);

// Steps. One step is about what the simplest operator costs. Anything that loops over a user's
// data pays for it, which bounds a call's time and lets an interrupt through.

void budget_checkpoint(Context *context);

static ALWAYS_INLINE void spend(Context *context, size_t steps) {
  context->fuel -= (int64_t)steps;
  if (UNLIKELY(context->fuel < 0)) budget_checkpoint(context);
}

// Pays for copying, comparing or scanning `size` bytes.
static ALWAYS_INLINE void spend_bytes(Context *context, size_t size) { spend(context, size / 16); }

// What it costs beyond a step to touch one of `count` items at random, once they outgrow the cache.
static ALWAYS_INLINE size_t steps_to_reach(size_t count) { return count > 65536 ? 4 : 0; }

static inline int64_t steps_left(const Context *context) {
  return context->fuel + context->steps_after_fuel;
}

void set_steps_left(Context *context, int64_t steps);

// Work that is paid for in another way takes its steps from an allowance, so that an interrupt
// still gets through. `steps_resume` puts the call's own back.
typedef struct {
  int64_t fuel, steps_after_fuel;
} OwnSteps;

static ALWAYS_INLINE OwnSteps steps_suspend(Context *context, int64_t allowance) {
  OwnSteps own = {context->fuel, context->steps_after_fuel};
  context->steps_after_fuel = allowance;
  return own;
}

static ALWAYS_INLINE void steps_resume(Context *context, OwnSteps own) {
  context->fuel = own.fuel;
  context->steps_after_fuel = own.steps_after_fuel;
}

// Stack. Every recursive function checks it on entry.

COLD void stack_checkpoint(Context *context, size_t extra);

// Makes sure of `extra` bytes beyond the reserve that every check leaves for leaf calls.
static ALWAYS_INLINE void require_stack(Context *context, size_t extra) {
  if (UNLIKELY(stack_is_short(&context->stack, extra))) stack_checkpoint(context, extra);
}

static ALWAYS_INLINE void check_stack(Context *context) { require_stack(context, 0); }

// Memory. These raise when the limit or the allocator refuses.

_Noreturn COLD void fail_allocation(Context *context);

static ALWAYS_INLINE void *allocate(Context *context, size_t size) {
  void *block = arena_allocate(context->arena, size);
  if (UNLIKELY(!block)) fail_allocation(context);
  return block;
}

static ALWAYS_INLINE size_t size_product(size_t count, size_t size) {
  size_t product;
  return __builtin_mul_overflow(count, size, &product) ? SIZE_MAX : product;
}

// Where size_t has 32 bits, a count that it cannot hold stays one that no memory holds.
static ALWAYS_INLINE size_t count_as_size(uint64_t count) {
  return count < SIZE_MAX / 2 ? (size_t)count : SIZE_MAX / 2;
}

// One zeroed object, and an uninitialized array.
#define NEW(context, Type) ((Type *)memset(allocate(context, sizeof(Type)), 0, sizeof(Type)))
#define NEW_ARRAY(context, Type, count)                                                            \
  ((Type *)allocate(context, size_product(count, sizeof(Type))))

// As realloc, for a block that nothing else points into.
void *reallocate(Context *context, void *block, size_t old_size, size_t size);

// Doubles the capacity of a growing array and returns the array.
void *grow_array(Context *context, void *items, size_t *capacity, size_t item_size);

// Appends to a growing array. All but `item` are lvalues, and `item` must not touch the array.
#define PUSH(context, items, count, capacity, item)                                                \
  do {                                                                                             \
    if ((count) == (capacity)) {                                                                   \
      (items) = grow_array(context, (void *)(items), &(capacity), sizeof(__typeof__(*(items))));   \
    }                                                                                              \
    (items)[count] = (item);                                                                       \
    (count)++;                                                                                     \
  } while (0)

// A copy in the arena, followed by a zero byte.
Text text_copy(Context *context, Text text);

// A Scratch takes back the memory of work whose result holds none, such as a filter's test, so
// that a loop's memory follows its result and not its steps. Code that makes an older object
// point to newer memory calls `scratch_pin`, and the scratches open then keep their memory. An
// older buffer or list must not grow inside one.
typedef struct {
  ArenaMark mark;
  size_t run_count, pins;
} Scratch;

static ALWAYS_INLINE Scratch scratch_begin(const Context *context) {
  return (Scratch){arena_mark(context->arena), context->run_count, context->pins};
}

static ALWAYS_INLINE void scratch_pin(Context *context) { context->pins++; }

static ALWAYS_INLINE void scratch_end(Context *context, const Scratch *scratch) {
  const Arena *arena = context->arena;
  if (arena->next == scratch->mark.next && arena->serial == scratch->mark.serial) return;
  if (context->pins != scratch->pins) return;
  context->run_count = scratch->run_count;
  // The system clears each page it hands out again, and max_memory does not bound how often.
  size_t freed = arena_rewind(context->arena, scratch->mark);
  if (UNLIKELY(freed > ARENA_CHUNK)) context->fuel -= (int64_t)(freed / 8);
}

#endif
