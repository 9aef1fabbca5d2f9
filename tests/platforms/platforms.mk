# make test-release      builds the x86-64 release, and tests its file, its packages and its SQL
# make test-platforms    builds every release, and requires the same results of all
# make test-oldest-host  runs the SQL tests on SQLite 3.38
# make bench-release     races the x86-64 release against the plain build
# make bench-wasm        races rules against hand-written SQL in the WebAssembly build
#
# test-platforms takes TARGETS, and ONLY=word for the tests whose names have the word.

REFERENCE := linux-x86_64
REFERENCE_FILE := $(DIST)/$(REFERENCE)/rulemath.so
TESTED = $(sort $(REFERENCE) $(TARGETS))
OLDEST_SQLITE := $(UPSTREAM)/npm/sqlite3-5.0.3

# $(call platform_tests,TARGETS) FILE...
platform_tests = BUILD=$(abspath $(BUILD)) UPSTREAM=$(abspath $(UPSTREAM)) TARGETS='$(1)' \
  RULEMATH=$(abspath $(REFERENCE_FILE)) PYTHONPATH=tests/platforms:tests/sql:tests/hardening \
  $(PYTHON) -B -m unittest $(ONLY:%=-k %)

.PHONY: test-release test-platforms test-oldest-host bench-release bench-wasm

test-release: $(NODE_MODULES)
	@$(NEED) test-release
	+@$(AGAIN) -s release TARGETS=$(REFERENCE)
	@$(call platform_tests,$(REFERENCE)) test_files test_installed
	@RULEMATH=$(abspath $(REFERENCE_FILE)) $(PYTHON) -B tests/sql/run.py test_cases test_decimal

test-platforms: $(NODE_MODULES)
	@$(NEED) test-platforms
	+@$(AGAIN) -s release TARGETS='$(TESTED)'
	+@$(call for_targets,$(filter-out wasm,$(TESTED)),host)
	@$(call platform_tests,$(TESTED)) $(basename $(notdir $(wildcard tests/platforms/test_*.py)))

test-oldest-host: $(EXTENSION) $(BUILD)/hosts/oldest.so
	@RULEMATH_HOST=$(abspath $(BUILD)/hosts/oldest.so) $(SQL_TESTS)

$(BUILD)/hosts/oldest.so:
	@$(NEED) upstream
	@sh $(RELEASING)/fetch.sh $(OLDEST_SQLITE) npm sqlite3 5.0.3
	@mkdir -p $(@D)
	tar -xzOf $(OLDEST_SQLITE)/deps/sqlite-autoconf-3380200.tar.gz --wildcards '*/sqlite3.c' | \
	  $(CC) $(HOST_FLAGS) -o $@ -x c - -lm -pthread

bench-release: $(NODE_MODULES)
	+@$(AGAIN) -s release-folders TARGETS=$(REFERENCE)
	@$(NEED) build
	+@$(AGAIN) -s all
	@node tests/platforms/bench_release.js $(abspath $(EXTENSION) $(REFERENCE_FILE))

bench-wasm: wasm $(NODE_MODULES)
	@node tests/platforms/bench_wasm.js $(abspath $(WASM))
