# make coverage  prints the share of lines that the tests run; MISSED=1 lists the others
#
# It counts engine/ and ext/ under the unit, SQL and out-of-memory tests, and fails under 95%.

COVERAGE := $(BUILD)/coverage

.PHONY: coverage

coverage:
	@$(NEED) test
	@mkdir -p $(COVERAGE) && find $(COVERAGE) -name '*.gcda' -delete
	+@$(AGAIN) -s BUILD=$(COVERAGE) CFLAGS='-O0 --coverage' test-unit test-sql test-host-current \
	  run-out-of-memory test-old-host
	@$(PYTHON) tests/coverage/report.py $(if $(MISSED),--missed) $(OBJECTS:$(BUILD)/%=$(COVERAGE)/%)
