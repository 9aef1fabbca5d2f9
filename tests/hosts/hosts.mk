# make test-hosts  runs the SQL tests with one binary on three builds of SQLite
#
# They are the system's, the current one whose source better-sqlite3 carries, and that one built
# with SQLITE_STRICT_SUBTYPE.

CURRENT_SQLITE := tests/node_modules/better-sqlite3/deps/sqlite3
BUILT_HOSTS := current strict
# Not optimized, which takes seconds and not a minute.
HOST_FLAGS := -O0 -w -fPIC -shared -Wl,-soname,libsqlite3.so.0 -DSQLITE_ENABLE_MATH_FUNCTIONS
HOST_FLAGS_strict := -DSQLITE_STRICT_SUBTYPE

.PHONY: test-hosts test-newer-hosts $(BUILT_HOSTS:%=test-host-%)

test-hosts:
	@$(NEED) test
	+@$(AGAIN) -s test-sql test-newer-hosts

test-newer-hosts: $(BUILT_HOSTS:%=test-host-%)

$(BUILT_HOSTS:%=test-host-%): test-host-%: $(EXTENSION) $(BUILD)/hosts/%.so
	@RULEMATH_HOST=$(abspath $(BUILD)/hosts/$*.so) $(SQL_TESTS)

$(BUILD)/hosts/%.so: $(NODE_MODULES)
	@mkdir -p $(@D)
	$(CC) $(HOST_FLAGS) $(HOST_FLAGS_$*) -o $@ $(CURRENT_SQLITE)/sqlite3.c -lm -pthread
