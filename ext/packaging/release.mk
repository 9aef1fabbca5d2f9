# make release   builds one self-contained file for each platform, with archives, packages and
#                checksums, in build/dist. TARGETS='wasm linux-arm64' chooses some
# make wasm      builds only the WebAssembly package, in build/dist/wasm
#
# UPSTREAM names the folder that keeps the dependencies' sources and objects, and LAUNCHER a
# program such as ccache to put before each compiler.

RELEASING := ext/packaging/release
ALL_TARGETS := $(basename $(notdir $(wildcard $(RELEASING)/targets/*.mk)))
TARGETS ?= $(ALL_TARGETS)
UPSTREAM ?= $(BUILD)/upstream
WASM := $(DIST)/wasm

# $(call for_target,TARGET) GOAL
for_target = $(AGAIN) -s -f $(RELEASING)/target.mk TARGET=$(1)
export BUILD RELEASING UPSTREAM VERSION SHARED_FLAGS
export SOURCES := $(ENGINE_SOURCES) $(EXT_SOURCES)
export PROJECT_FLAGS := $(LANGUAGE_FLAGS) $(WARNINGS)

.PHONY: release wasm

release:
	@$(NEED) $(TARGETS)
	+@for target in $(TARGETS); do $(call for_target,$$target) archive || exit 1; done
	@cd $(DIST) && sha256sum *-$(VERSION)[-.]* > SHA256SUMS

wasm:
	@$(NEED) wasm
	+@$(call for_target,wasm) folder
