# make differential        compares 100,000 generated cases of each language with its reference
# make differential-quick  compares the first 5,000
#
# SEED=2 gives other cases, and ONLY=classic one language.

DIFFERENTIAL = node tests/differential/run.js --extension $(EXTENSION) --seed $(or $(SEED),1)

.PHONY: differential differential-quick

differential: $(EXTENSION) node-modules
	@$(DIFFERENTIAL) --cases 100000 $(ONLY)

differential-quick: $(EXTENSION) node-modules
	@$(DIFFERENTIAL) --cases 5000 $(ONLY)
