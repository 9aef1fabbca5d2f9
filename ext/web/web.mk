# make playground        builds a page on which to try rules, and serves it on loopback
# make playground-files  only builds it, in build/playground, for any server of static files
#
# PORT=8080 chooses the port.

PLAYGROUND := $(BUILD)/playground
WEB_MODULES := ext/web/node_modules/.installed
# The compiled tools stand where they find the packages that they import.
WEB_TOOLS := ext/web/node_modules/.tools

.PHONY: playground playground-files

playground: playground-files $(WEB_TOOLS)/serve.mjs
	@node $(WEB_TOOLS)/serve.mjs $(PLAYGROUND) $(PORT)

playground-files: wasm $(WEB_TOOLS)/build.mjs
	@node $(WEB_TOOLS)/build.mjs $(PLAYGROUND)
	@cp $(WASM)/rulemath.wasm $(WASM)/NOTICE $(PLAYGROUND)

$(WEB_TOOLS)/%.mjs: ext/web/tools/%.ts $(WEB_MODULES)
	@ext/web/node_modules/.bin/esbuild $< --outfile=$@ --log-level=warning

$(WEB_MODULES): ext/web/package-lock.json
	@cmp -s $< $@ || { $(NEED) npm && cd ext/web && npm ci --ignore-scripts --no-audit --no-fund; }
	@cp $< $@
