# make        builds build/rulemath.so, and installs nothing
# make demo   installs missing packages, builds, and runs sql/demo.sql
# make help   lists these targets
# make clean  removes the folder build
#
# The other targets stand in ext/*/*.mk and tests/*/*.mk, each with a line like those for `help`.
# BUILD names another output folder, for a build with other flags.

BUILD ?= build
CFLAGS ?= -O2 -flto=auto

# Results must be the same on every processor, so multiply and add are never fused.
LANGUAGE_FLAGS := -std=c11 -D_GNU_SOURCE -Iengine -Iext -ffp-contract=off -fno-math-errno
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wstrict-prototypes \
  -Wmissing-prototypes -Wvla $(WERROR)
COMPILE = $(CC) $(LANGUAGE_FLAGS) $(WARNINGS) -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS)
LIBRARIES := -lcjson -lbidgcc000 -lpcre2-8 -lmd -lutf8proc -lm -pthread

ENGINE_SOURCES := $(sort $(wildcard engine/*/*.c engine/*/*/*.c))
EXT_SOURCES := $(sort $(wildcard ext/*.c ext/functions/*.c ext/tables/*.c))
ENGINE_OBJECTS := $(ENGINE_SOURCES:%.c=$(BUILD)/%.o)
OBJECTS := $(ENGINE_OBJECTS) $(EXT_SOURCES:%.c=$(BUILD)/%.o)
EXTENSION := $(BUILD)/rulemath.so

NEED := sh ext/packaging/dependencies.sh install
# A second make, for after the packages are in place.
AGAIN = $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))

.PHONY: all demo help clean
.DELETE_ON_ERROR:

all: $(EXTENSION)

# nodelete: SQLite unloads a library whose start failed, even if it registered functions first.
SHARED_FLAGS := -shared -Wl,--version-script=ext/packaging/exports.map,-z,nodelete,-z,noexecstack

$(EXTENSION): $(OBJECTS) ext/packaging/exports.map
	$(COMPILE) $(LDFLAGS) $(SHARED_FLAGS) -o $@ $(OBJECTS) $(LIBRARIES)

$(BUILD)/%.o: %.c | $(BUILD)/checked
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/checked:
	@CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' sh ext/packaging/dependencies.sh check
	@mkdir -p $(@D) && touch $@

demo:
	@$(NEED) demo
	@$(AGAIN) -s all
	@sqlite3 -bail -cmd '.load $(BUILD)/rulemath' :memory: < sql/demo.sql

help:
	@awk -F '  +' '/^# make[ a-z-]*  / { printf "%-25s%s\n", substr($$1, 3), $$2 }' Makefile $(PARTS)

clean:
	rm -rf $(BUILD)

PARTS := $(sort $(wildcard ext/*/*.mk)) $(wildcard tests/*.mk tests/*/*.mk)
include $(PARTS)
-include $(OBJECTS:.o=.d)
