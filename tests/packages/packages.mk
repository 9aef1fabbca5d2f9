# make test-packages  builds every package from the source archive, and uses each
#
# It works away from the checkout, removes the sources first, and installs nothing of rulemath
# system-wide.

.PHONY: test-packages

test-packages: $(NODE_MODULES)
	@$(NEED) packages node
	@UPSTREAM=$(abspath $(UPSTREAM)) $(PYTHON) -B -m unittest discover -s tests/packages
