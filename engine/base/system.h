// What the rest of the code needs from the operating system, apart from the stack.
#ifndef RULEMATH_BASE_SYSTEM_H
#define RULEMATH_BASE_SYSTEM_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// setjmp and longjmp that only restore registers: no signal mask, and on Windows no unwinding.
#ifdef _WIN32
#define SET_JUMP(target) _setjmp(target, NULL)
#define JUMP_TO(target) longjmp(target, 1)
#else
#define SET_JUMP(target) _setjmp(target)
#define JUMP_TO(target) _longjmp(target, 1)
#endif

// A function that JavaScript supplies, in ext/wasm/imports.js.
#ifdef __EMSCRIPTEN__
#define FROM_HOST(name) __attribute__((import_module("host"), import_name(name)))
#else
#define FROM_HOST(name)
#endif

// The time since the start of 1970, in UTC.
int64_t system_milliseconds(void);

// Fills at most 256 bytes at random, or returns false.
bool system_entropy(void *bytes, size_t size);

// One lock for the whole process, to be held briefly and never twice.
void system_lock(void);
void system_unlock(void);

#endif
