# make coverage prints the share of lines in engine/ and ext/ that the unit and SQL tests run, on
# the system's SQLite and on the current one, and fails under 95%. MISSED=1 lists the others.

COVERAGE := $(BUILD)/coverage

.PHONY: coverage

coverage:
	@$(NEED) test
	@mkdir -p $(COVERAGE) && find $(COVERAGE) -name '*.gcda' -delete
	+@$(AGAIN) -s BUILD=$(COVERAGE) CFLAGS='-O0 --coverage' test-unit test-sql test-host-current
	@$(PYTHON) tests/coverage/report.py $(if $(MISSED),--missed) $(OBJECTS:$(BUILD)/%=$(COVERAGE)/%)
