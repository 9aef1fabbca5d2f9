# make test-dqlite  runs rules through three dqlite nodes on loopback, and stops their leader

.PHONY: test-dqlite

test-dqlite:
	@$(NEED) dqlite
	+@$(AGAIN) -s $(PRELOAD_LIBRARY)
	@RULEMATH_PRELOAD=$(abspath $(PRELOAD_LIBRARY)) $(PYTHON) -B -m unittest discover -s tests/dqlite
