# make lint  runs every linter and type checker
#
# It checks the layout, the static analysis and the warnings of all C, Python, shell and
# JavaScript, and the types of the Python and JavaScript that ship.
# `make -s build/lint/ext/call.c.ok` checks one C file.

LINTED_C := $(sort $(ENGINE_SOURCES) $(wildcard ext/*.c ext/*/*.c sql/*.c sql/*/*.c tests/*/*.c))
LINTED_HEADERS := $(wildcard engine/*/*.h engine/*/*/*.h ext/*.h ext/*/*.h tests/*/*.h)
LINT_STAMPS := $(LINTED_C:%=$(BUILD)/lint/%.ok)
LINT_FLAGS := $(LANGUAGE_FLAGS) $(CPPFLAGS)
# How far the static analyzer explores a function. Its own default, 225000, takes five times as long.
ANALYZER_NODES ?= 25000
ANALYZER_FLAGS := -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES)
FIND_SHIPPED := find ext sql \( -name build -o -name node_modules \) -prune -o
TYPED_PYTHON = $(shell $(FIND_SHIPPED) -name '*.py' -print)
TYPED_JAVASCRIPT = $(shell $(FIND_SHIPPED) \( -name '*.js' -o -name '*.[cm]js' \) -print)

.PHONY: lint lint-c lint-python lint-javascript lint-shell

lint:
	@$(NEED) test lint
	+@$(AGAIN) -s lint-python lint-shell lint-c lint-javascript lint-playground

lint-c: $(LINT_STAMPS)
	clang-format --dry-run -Werror $(LINTED_C) $(LINTED_HEADERS)

# clang-tidy counts the warnings it hides in system headers, so it is heard only when it fails.
$(BUILD)/lint/%.ok: % .clang-tidy
	@mkdir -p $(@D)
	$(CC) $(LINT_FLAGS) $(WARNINGS) -Werror -fsyntax-only -MMD -MP -MT $@ -MF $@.d $<
	clang-tidy --quiet $< -- $(LINT_FLAGS) $(ANALYZER_FLAGS) > $@ 2>&1 || { cat $@; exit 1; }

-include $(LINT_STAMPS:=.d)

lint-python:
	flake8
	$(if $(TYPED_PYTHON),mypy --strict --cache-dir $(BUILD)/lint/mypy $(TYPED_PYTHON))

lint-shell:
	shellcheck .ci/* $(wildcard ext/*/*.sh tests/*/*.sh)

lint-javascript: $(NODE_MODULES)
	tests/node_modules/.bin/eslint --config tests/lint/eslint.config.js --max-warnings 0 .
	$(if $(TYPED_JAVASCRIPT),tests/node_modules/.bin/tsc --project tests/lint)
