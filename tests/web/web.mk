# make test-playground  runs the playground's tests in headless Chromium
# make lint-playground  checks its layout, static analysis and types; make lint includes it
# make screenshot       takes docs/playground.png again
#
# ONLY=word runs the tests whose names have the word.

IN_BROWSER = PLAYGROUND=$(PLAYGROUND) SERVER=$(WEB_TOOLS)/serve.mjs RULEMATH=$(EXTENSION) node

.PHONY: test-playground screenshot lint-playground browser-files

browser-files:
	@$(NEED) demo browser
	+@$(AGAIN) -s playground-files $(WEB_TOOLS)/serve.mjs

test-playground: browser-files
	+@$(AGAIN) -s all
	@ONLY='$(ONLY)' $(IN_BROWSER) tests/web/run.js

screenshot: browser-files
	@$(NEED) screenshot
	@$(IN_BROWSER) tests/web/screenshot.js $(BUILD)/screenshot.png
	@pngquant --force --strip --nofs --output docs/playground.png $(BUILD)/screenshot.png

lint-playground: $(WEB_MODULES)
	cd ext/web && npx --no -- prettier --check --log-level warn .
	cd ext/web && npx --no -- tsc
	cd ext/web && npx --no -- eslint --max-warnings 0 .
