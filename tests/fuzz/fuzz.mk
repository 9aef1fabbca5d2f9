# make fuzz  runs each libFuzzer target in turn, with AddressSanitizer and UBSan
#
# It starts from the arguments in our tests, and keeps what it learns in build/fuzz/corpus.
#
#   SECONDS=600         is the time for each target (60); `make -j2 fuzz` runs two at once
#   ONLY='json jsonb'   chooses among the targets: the NAME of each tests/fuzz/fuzz_NAME.c
#
# A finding is saved as build/fuzz/TARGET-crash-HASH. Give it to build/fuzz/tests/fuzz/fuzz_TARGET
# to see it again. make test-fuzz is the quick form, which runs only the seeds.

SECONDS ?= 60
FUZZ := $(BUILD)/fuzz
FUZZ_TARGETS := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZERS := $(FUZZ_TARGETS:%=$(BUILD)/tests/fuzz/fuzz_%)
FUZZ_SHARED := $(addprefix $(BUILD)/tests/fuzz/,harness.o documents.o languages.o sharing.o grafting.o)
FUZZ_CC ?= clang

.PHONY: fuzz fuzz-seeds fuzzers test-fuzz replay-seeds $(FUZZ_TARGETS:%=fuzz-%)

fuzz: $(addprefix fuzz-,$(or $(ONLY),$(FUZZ_TARGETS)))

$(FUZZ_TARGETS:%=fuzz-%): fuzz-%: fuzzers fuzz-seeds
	@mkdir -p $(FUZZ)/corpus/$*
	@$(FUZZ)/tests/fuzz/fuzz_$* -max_total_time=$(SECONDS) -max_len=2048 -timeout=20 \
	  -dict=$(FUZZ)/seeds/$*.dict -artifact_prefix=$(FUZZ)/$*- $(FUZZ)/corpus/$* $(FUZZ)/seeds/$* \
	  2> $(FUZZ)/$*.log || { grep -av '^#[0-9]' $(FUZZ)/$*.log | tail -n 80; exit 1; }
	@echo "$*: no finding. $$(tail -n 1 $(FUZZ)/$*.log)"

fuzzers:
	@$(NEED) fuzz
	+@$(AGAIN) -s BUILD=$(FUZZ) CC='$(FUZZ_CC)' CFLAGS='$(SANITIZE_FLAGS) -fsanitize=fuzzer-no-link' \
	  $(FUZZERS:$(BUILD)/%=$(FUZZ)/%)

$(FUZZERS): %: %.o $(FUZZ_SHARED) $(ENGINE_OBJECTS)
	$(COMPILE) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ -lsqlite3 $(LIBRARIES)

# The current SQLite spells the JSONB seeds.
fuzz-seeds: $(BUILD)/hosts/current.so
	@rm -rf $(FUZZ)/seeds
	@LD_PRELOAD=$(abspath $<) $(HARDENING_PYTHON) tests/fuzz/seeds.py $(FUZZ)/seeds

# The seeds need no fuzzing engine, so they run on the objects that test-sanitize builds.
test-fuzz: fuzz-seeds
	+@$(AGAIN) -s BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE_FLAGS)' SEEDS=$(FUZZ)/seeds replay-seeds

replay-seeds: $(FUZZERS:=.replay)
	@for target in $(FUZZ_TARGETS); do \
	  $(BUILD)/tests/fuzz/fuzz_$$target.replay $(SEEDS)/$$target/* || exit 1; done

$(FUZZERS:=.replay): %.replay: %.o $(FUZZ_SHARED) $(BUILD)/tests/fuzz/replay.o $(ENGINE_OBJECTS)
	$(COMPILE) $(LDFLAGS) -o $@ $^ -lsqlite3 $(LIBRARIES)

-include $(wildcard $(BUILD)/tests/fuzz/*.d)
