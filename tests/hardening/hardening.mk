# make test-hardening  tries to take the host down
#
# It is these five:
#
#   test-limits         limits, cost, interrupts, locales and text, on the current SQLite
#   test-out-of-memory  fails each allocation in turn, under AddressSanitizer. STRIDE=1 takes every
#                       statement of the corpus, and not every eighth
#   test-threads        eight threads under ThreadSanitizer
#   test-stacks         stack limits that change, and coroutines
#   test-old-host       the refusal of a SQLite before 3.38
#
# make bench-runaways  prints how long runaway calls take to be refused; ONLY=word chooses some

STRIDE ?= 8
HARDENING := $(BUILD)/tests/hardening
HARDENING_PYTHON = RULEMATH=$(abspath $(EXTENSION)) PYTHONPATH=tests/sql:tests/hardening $(PYTHON) -B
LOCALES := $(addprefix $(BUILD)/locales/,de_DE.UTF-8 tr_TR.UTF-8 tr_TR.ISO-8859-9)

.PHONY: test-hardening test-limits test-out-of-memory test-threads run-out-of-memory run-threads \
  test-stacks test-old-host bench-runaways

test-hardening:
	@$(NEED) test hardening
	+@$(AGAIN) -s test-limits test-out-of-memory test-threads test-stacks test-old-host

test-limits: $(EXTENSION) $(BUILD)/hosts/current.so $(LOCALES:=/LC_CTYPE)
	@LD_PRELOAD=$(abspath $(BUILD)/hosts/current.so) LOCPATH=$(abspath $(BUILD)/locales) \
	  $(HARDENING_PYTHON) -m unittest discover -s tests/hardening $(ONLY:%=-k %)

# Compiled here, so that the test changes nothing on the system.
$(BUILD)/locales/%/LC_CTYPE:
	@mkdir -p $(@D)
	localedef -i $(basename $*) -f $(subst .,,$(suffix $*)) $(abspath $(@D))

test-out-of-memory:
	+@$(AGAIN) -s BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE_FLAGS)' run-out-of-memory

test-threads:
	+@$(AGAIN) -s BUILD=$(BUILD)/threads CFLAGS='-O0 -g1 -fsanitize=thread' run-threads

run-out-of-memory: $(HARDENING)/out_of_memory
	@$(HARDENING_PYTHON) -m corpus $(STRIDE) | $<

run-threads: $(HARDENING)/threads
	@$(HARDENING_PYTHON) -m corpus | $<

test-stacks: $(HARDENING)/stacks $(EXTENSION)
	@$^

$(HARDENING)/stacks: %: %.o
	$(COMPILE) $(LDFLAGS) -o $@ $< -lsqlite3

test-old-host: $(HARDENING)/old_host
	@$<

$(HARDENING)/threads $(HARDENING)/old_host: $(OBJECTS)
$(HARDENING)/out_of_memory: $(filter-out %/base/arena.o,$(OBJECTS)) $(HARDENING)/arena.o
$(addprefix $(HARDENING)/,threads old_host out_of_memory): %: %.o $(HARDENING)/script.o
	$(COMPILE) $(LDFLAGS) -o $@ $^ -lsqlite3 $(LIBRARIES)

$(HARDENING)/arena.o: engine/base/arena.c | $(BUILD)/checked
	@mkdir -p $(@D)
	$(COMPILE) -DLARGEST_CHUNK=0 -MMD -MP -c -o $@ $<

bench-runaways: $(EXTENSION)
	@set -f; $(HARDENING_PYTHON) -m bench_runaways $(ONLY)

-include $(wildcard $(HARDENING)/*.d)
