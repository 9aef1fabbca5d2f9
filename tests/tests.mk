# The unit tests (CMocka) and the SQL tests (Python's unittest, loading the built library).

# Debian's own Python, because some others are built unable to load extensions.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
# ONLY=word runs the SQL tests whose names have the word.
SQL_TESTS = RULEMATH=$(abspath $(EXTENSION)) $(PYTHON) -B tests/sql/run.py $(ONLY)

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))

.PHONY: test test-unit test-sql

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
	$(COMPILE) $(LDFLAGS) -o $@ $^ -lcmocka $(LIBRARIES)

-include $(UNIT_TESTS:=.d) $(BUILD)/tests/unit/support.d

# The npm packages are oracles and hosts for tests alone. better-sqlite3 may have to be compiled.
NODE_MODULES := tests/node_modules/.package-lock.json

$(NODE_MODULES): tests/package-lock.json
	@$(NEED) node
	cd tests && JOBS=max npm ci --no-audit --no-fund
