# make bench compares rulemath with hand-written SQL and the JavaScript engines, and prints whether
# each speed target holds. It fails only if the contestants disagree.
#
#   ONLY='text jsonb'  runs those sections: text, jsonb, shuffled, javascript, scalars, decimal,
#                      rules, rows, size
#   ROWS=20000         scales the table (100,000 rows) and the large documents (10 and 100 MB)
#   ROUNDS=3           is how often each contestant runs (5)

.PHONY: bench

bench:
	@$(NEED) test node
	+@$(AGAIN) -s all node-modules
	@node tests/bench/bench.js --extension $(abspath $(EXTENSION)) --python $(PYTHON) \
	  $(if $(ROWS),--rows $(ROWS)) $(if $(ROUNDS),--rounds $(ROUNDS)) $(ONLY)
