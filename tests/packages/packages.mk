# make test-packages   builds every package from the source archive, away from the checkout, removes
#                      the sources, and uses each. It installs nothing of rulemath system-wide.

.PHONY: test-packages

test-packages: $(NODE_MODULES)
	@$(NEED) packages node
	@$(PYTHON) -B -m unittest discover -s tests/packages
