# make release  builds a self-contained file and packages for each platform, in build/dist
# make wasm     builds the WebAssembly package alone, in build/dist/wasm
# make wheel    builds a Python wheel for this machine, or one for each of TARGETS
# make npm      builds the npm package for this machine, or with the files of all TARGETS
#
# All goes to build/dist. TARGETS='wasm linux-arm64' chooses among the files in release/targets.
# UPSTREAM names the folder that keeps the dependencies' sources and objects, and LAUNCHER a
# program such as ccache to put before each compiler.

RELEASING := ext/packaging/release
ALL_TARGETS := $(sort $(basename $(notdir $(wildcard $(RELEASING)/targets/*.mk))))
THIS_TARGET = linux-$(subst aarch64,arm64,$(shell uname -m))
TARGETS ?= $(if $(filter release test-platforms,$(MAKECMDGOALS)),$(ALL_TARGETS),$(THIS_TARGET))
NATIVE_TARGETS = $(filter-out wasm,$(TARGETS))
UPSTREAM ?= $(BUILD)/upstream
WASM := $(DIST)/wasm

# $(call for_targets,TARGETS,GOALS)
for_targets = for target in $(1); do \
  $(AGAIN) -s -f $(RELEASING)/target.mk TARGET=$$target BUILD=$(BUILD) UPSTREAM=$(UPSTREAM) \
    VERSION=$(VERSION) PYTHON='$(PYTHON)' SHARED_FLAGS='$(SHARED_FLAGS)' \
    PROJECT_FLAGS='$(LANGUAGE_FLAGS) $(WARNINGS)' PROJECT_SOURCES='$(ENGINE_SOURCES) $(EXT_SOURCES)' \
    $(2) || exit 1; done
NPM_PACK = npm pack --silent --pack-destination $(abspath $(DIST))

.PHONY: release release-folders wasm wheel npm

release: wheel npm
	+@$(call for_targets,$(TARGETS),archive)
	@cd $(DIST) && sha256sum rulemath-$(VERSION)[-.]* $(if $(filter wasm,$(TARGETS)),rulemath-wasm-$(VERSION).tgz) \
	  > SHA256SUMS

release-folders:
	$(if $(filter-out $(ALL_TARGETS),$(TARGETS)),$(error TARGETS takes $(ALL_TARGETS), not $(TARGETS)))
	@$(NEED) $(TARGETS)
	+@$(call for_targets,$(TARGETS),folder)

wasm:
	@$(NEED) wasm
	+@$(call for_targets,wasm,folder)

wheel: release-folders
	+@$(call for_targets,$(TARGETS),wheel)

# One package holds every native file, so that it installs without asking a registry for more.
npm: release-folders
ifneq ($(NATIVE_TARGETS),)
	@rm -rf $(BUILD)/npm && mkdir $(BUILD)/npm
	@cp -r ext/node/index.* ext/node/package.json $(NATIVE_TARGETS:%=$(DIST)/%) $(BUILD)/npm
	@cd $(BUILD)/npm && npm pkg set version=$(VERSION) description='$(SUMMARY)' && $(NPM_PACK)
endif
	$(if $(filter wasm,$(TARGETS)),@cd $(WASM) && $(NPM_PACK))
