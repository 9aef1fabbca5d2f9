#include "regex/compile.h"

enum {
  // PCRE2's compiler keeps its work space on the stack, and recurses on parentheses.
  BASE_STACK = 8 * 1024,
  STACK_PER_LEVEL = 768,
  // The analysis that makes repeats possessive recurses once for each group that follows one.
  MOST_GROUPS_TO_ANALYZE = 24,
  BASE_STEPS = 200,
  STEPS_PER_BYTE = 4,
};

static void *take_memory(size_t size, void *context) {
  return arena_allocate(((Context *)context)->arena, size);
}

static void keep_memory(void *block, void *context) {
  (void)block;
  (void)context;
}

void fail_too_large(Context *context, Pattern pattern) {
  fail_limit(context,
             "the regular expression %s is too large: a count may reach 65535, and the whole "
             "must compile to 64 KiB with each counted group written out",
             QUOTED(pattern.text));
}

const pcre2_code *translation_compile(Context *context, Pattern pattern, Translation translation) {
  require_stack(context, BASE_STACK + translation.depth * STACK_PER_LEVEL);
  spend(context, BASE_STEPS + translation.text.length * STEPS_PER_BYTE);
  pcre2_general_context *memory = pcre2_general_context_create(take_memory, keep_memory, context);
  pcre2_compile_context *settings = memory ? pcre2_compile_context_create(memory) : NULL;
  if (!settings) fail_allocation(context);
  pcre2_set_newline(settings, PCRE2_NEWLINE_LF);
  pcre2_set_parens_nest_limit(settings, UINT16_MAX);
  pcre2_set_compile_extra_options(settings, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
  uint32_t options = PCRE2_UTF | PCRE2_NO_UTF_CHECK | PCRE2_MATCH_UNSET_BACKREF;
  if (translation.has_tests || translation.groups > MOST_GROUPS_TO_ANALYZE) {
    options |= PCRE2_NO_AUTO_POSSESS;
  }
  int error;
  PCRE2_SIZE offset;
  const pcre2_code *code =
      pcre2_compile((PCRE2_SPTR)translation.text.bytes, translation.text.length, options, &error,
                    &offset, settings);
  if (!code && error == PCRE2_ERROR_HEAP_FAILED) fail_allocation(context);
  if (!code) fail_too_large(context, pattern);
  size_t size = 0;
  pcre2_pattern_info(code, PCRE2_INFO_SIZE, &size);
  spend(context, size * STEPS_PER_BYTE);
  return code;
}
