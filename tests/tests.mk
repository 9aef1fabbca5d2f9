# make test           installs missing packages, builds, and runs the unit and SQL tests
# make test-unit      runs the unit tests (CMocka)
# make test-sql       runs the SQL tests (Python's unittest); ONLY=word chooses some
# make test-sanitize  runs both under AddressSanitizer and UBSan

# Debian's own Python, because some others are built unable to load extensions.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
# ONLY=word runs the SQL tests whose names have the word.
SQL_TESTS = RULEMATH=$(abspath $(EXTENSION)) $(PYTHON) -B tests/sql/run.py $(ONLY)

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))

.PHONY: test test-unit test-sql test-sanitize node-modules

test:
	@$(NEED) test
	@$(AGAIN) -s all $(UNIT_TESTS)
	@$(MAKE) --no-print-directory -j1 test-unit test-sql

test-unit: $(UNIT_TESTS)
	@for test in $^; do $$test || exit 1; done

test-sql: $(EXTENSION)
	@$(SQL_TESTS)

$(BUILD)/engine.a: $(ENGINE_OBJECTS)
	rm -f $@ && $(AR) rcs $@ $^

$(UNIT_TESTS): %: %.o $(BUILD)/tests/unit/support.o $(BUILD)/engine.a
	$(COMPILE) $(LDFLAGS) -o $@ $^ -lcmocka -lunistring $(LIBRARIES)

-include $(UNIT_TESTS:=.d) $(BUILD)/tests/unit/support.d

# The same tests, built with AddressSanitizer and UBSan. Python and the shell are built without
# them, so the runtime is preloaded, and Python must use malloc for the leak check to see pointers.
SANITIZE_FLAGS := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined,float-cast-overflow \
  -fno-sanitize-recover=all -DWITHOUT_BIT_INSTRUCTIONS
SANITIZE_PYTHON = env LD_PRELOAD=$(shell $(CC) -print-file-name=libasan.so) PYTHONMALLOC=malloc \
  ASAN_OPTIONS=detect_leaks=1:allocator_may_return_null=1 UBSAN_OPTIONS=print_stacktrace=1 $(PYTHON)

test-sanitize:
	@$(NEED) test
	+@$(AGAIN) -s BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE_FLAGS)' PYTHON='$(SANITIZE_PYTHON)' \
	  test-unit test-sql

# The npm packages are oracles, hosts and linters for tests alone. Compiling better-sqlite3 takes
# minutes, so they are installed again only when the lock's content has changed. npm can
# succeed without compiling it, when told to skip install scripts, so it is tried once.
# `npm install --no-save` follows the lock as `npm ci` does, and also accepts that the lock lists
# zen-engine's optional binaries for x86-64 Linux alone.
NODE_MODULES := tests/node_modules/.installed

node-modules: $(NODE_MODULES)

$(NODE_MODULES): tests/package-lock.json
	@cmp -s $< $@ || { $(NEED) node && cd tests && JOBS=max npm install --no-save --no-audit --no-fund; }
	@cd tests && node -e 'new (require("better-sqlite3"))().close()'
	@cp $< $@
