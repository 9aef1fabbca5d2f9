// The GCC and Clang extensions that the engine relies on, under short names.
#ifndef RULEMATH_BASE_COMPILER_H
#define RULEMATH_BASE_COMPILER_H

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE inline __attribute__((always_inline))
// Keeps a rare path, and its stack frame, out of a hot or recursive caller.
#define NEVER_INLINE __attribute__((noinline))
#define COLD __attribute__((cold, noinline))
// MinGW has the standard printf, but would check formats against Microsoft's.
#if defined(_WIN32) && !defined(__clang__)
#define PRINTF_DIALECT gnu_printf
#else
#define PRINTF_DIALECT printf
#endif
#define PRINTF_LIKE(format_index)                                                                  \
  __attribute__((format(PRINTF_DIALECT, format_index, (format_index) + 1)))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// Hot bit-twiddling code is compiled twice from one source, and one copy may use the newer
// instructions for shifting and counting bits. The sanitized tests run the other copy.
#if defined(__x86_64__) && !defined(WITHOUT_BIT_INSTRUCTIONS)
#define WITH_BIT_INSTRUCTIONS __attribute__((target("bmi,bmi2")))
#define HAS_BIT_INSTRUCTIONS (__builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2"))
#else
#define WITH_BIT_INSTRUCTIONS
#define HAS_BIT_INSTRUCTIONS 0
#endif

__extension__ typedef unsigned __int128 Uint128;

#if defined(__SANITIZE_ADDRESS__)
#define UNDER_ADDRESS_SANITIZER 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define UNDER_ADDRESS_SANITIZER 1
#endif
#endif

#endif
