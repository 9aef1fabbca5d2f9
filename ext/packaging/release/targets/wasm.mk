# SQLite with rulemath inside, as a module that needs none of Emscripten's JavaScript: ext/wasm
# supplies its few imports. Jumps are WebAssembly's own exceptions.

COMPILER := emcc
LIBRARY := rulemath.wasm
OPTIMIZE := -O2
TARGET_FLAGS := -msimd128 -sSUPPORT_LONGJMP=wasm -DSQLITE_CORE
SOURCES += $(wildcard ext/wasm/*.c)
CONTENTS := $(addprefix $(FOLDER)/,$(notdir $(wildcard ext/wasm/*.js ext/wasm/*.d.ts)) package.json)

UPSTREAM_OBJECTS += $(SQLITE:$(UPSTREAM)/%=$(UPSTREAM_BUILD)/%)/sqlite3.o
$(UPSTREAM_BUILD)/%/sqlite3.o: UPSTREAM_FLAGS = $(addprefix -DSQLITE_,OS_OTHER THREADSAFE=0 \
  TEMP_STORE=3 OMIT_LOAD_EXTENSION OMIT_DEPRECATED OMIT_SHARED_CACHE OMIT_WAL \
  ENABLE_MATH_FUNCTIONS ENABLE_FTS5 ENABLE_RTREE MEMDB_DEFAULT_MAXSIZE=2000000000) \
  -DHAVE_LOCALTIME_R -Dlocaltime_r=bridge_local_time

# The exports are those that ext/wasm/exports.d.ts declares.
EXPORTS = $(shell grep -oE '(sqlite3|bridge)_\w+' ext/wasm/exports.d.ts | sed s/^/_/ | paste -s -d , -)
LINK_FLAGS = --no-entry -sSTANDALONE_WASM -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=2MB \
  -sINITIAL_MEMORY=8MB -sEXPORTED_FUNCTIONS=$(EXPORTS) -sERROR_ON_UNDEFINED_SYMBOLS=0 \
  -sWARN_ON_UNDEFINED_SYMBOLS=0

TARGET_NOTICES = && $(call notice,SQLite,echo 'SQLite is in the public domain.') && \
  $(call notice,Emscripten and its C library,cat /usr/share/doc/emscripten/copyright)

$(FOLDER)/$(LIBRARY): ext/wasm/exports.d.ts

$(FOLDER)/package.json: ext/wasm/package.json ext/rulemath.h
	@mkdir -p $(@D)
	sed 's/"version": "[^"]*"/"version": "$(VERSION)"/' $< > $@

$(FOLDER)/%: ext/wasm/%
	install -D -m 644 $< $@
