# make bench       races rulemath against hand-written SQL and the JavaScript engines
# make test-bench  only checks that they agree, on a few rows
#
# bench prints whether each speed target holds, and fails only if the contestants disagree.
#
#   ONLY='text jsonb'  runs those sections; they are the functions that sections/*.js export
#   ROWS=20000         scales the table (100,000 rows) and the large documents (10 and 100 MB)
#   ROUNDS=3           is how often each contestant runs (5)

.PHONY: bench test-bench

bench test-bench:
	@$(NEED) test node
	+@$(AGAIN) -s all node-modules
	@node tests/bench/bench.js --extension $(abspath $(EXTENSION)) --python $(PYTHON) \
	  $(if $(filter test-bench,$@),--agree) $(if $(ROWS),--rows $(ROWS)) \
	  $(if $(ROUNDS),--rounds $(ROUNDS)) $(ONLY)
