# Builds the release of one TARGET. ../release.mk runs it, and gives it the project's sources and
# flags. A file in targets/ says what is particular to each target.

.DELETE_ON_ERROR:
.PHONY: folder archive wheel

RELEASING := ext/packaging/release
SOURCES := $(PROJECT_SOURCES)
OBJECT_FOLDER := $(BUILD)/release/$(TARGET)
FOLDER := $(BUILD)/dist/$(TARGET)
ARCHIVE_NAME := rulemath-$(VERSION)-$(TARGET)

folder:

LIBRARY := rulemath.so
ARCHIVE_TYPE := tar.gz
OPTIMIZE := -O2 -flto=auto
# Each function and table gets a section, so that the linker can drop what is not used.
TARGET_CC = $(LAUNCHER) $(COMPILER) -fvisibility=hidden -ffunction-sections -fdata-sections \
  -ffp-contract=off $(TARGET_FLAGS)
TARGET_FLAGS := -fPIC -fstack-protector-strong
ELF_FLAGS := $(SHARED_FLAGS) -Wl,-z,relro,-z,now,-z,defs,--as-needed

include $(RELEASING)/upstream.mk $(RELEASING)/targets/$(TARGET).mk

OBJECTS := $(SOURCES:%.c=$(OBJECT_FOLDER)/%.o)
COMPILE = $(TARGET_CC) $(PROJECT_FLAGS) $(OPTIMIZE) $(UPSTREAM_HEADERS)
CONTENTS += $(FOLDER)/$(LIBRARY) $(FOLDER)/NOTICE

folder: $(CONTENTS)

archive: $(BUILD)/dist/$(ARCHIVE_NAME).$(ARCHIVE_TYPE)

wheel: $(CONTENTS)
	$(if $(WHEEL_PLATFORM),MAKEFLAGS= $(PYTHON) -B ext/python/backend.py $(BUILD)/dist $(FOLDER) \
	  $(WHEEL_PLATFORM))

$(OBJECT_FOLDER)/%.o: %.c | $(UPSTREAM)/include
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(FOLDER)/$(LIBRARY): $(UPSTREAM_OBJECTS) $(OBJECTS)
	@mkdir -p $(@D)
	$(COMPILE) -Wl,--gc-sections -o $@ $(UPSTREAM_OBJECTS) $(OBJECTS) $(LINK_FLAGS)
	chmod 644 $@

$(FOLDER)/NOTICE: $(RELEASING)/upstream.mk | $(UPSTREAM)/include
	@mkdir -p $(@D)
	{ echo '$(LIBRARY) contains these libraries, each under its own terms.' && \
	  $(UPSTREAM_NOTICES) $(TARGET_NOTICES); } > $@

$(BUILD)/dist/%.tar.gz: $(CONTENTS)
	tar --create --gzip --file $@ --owner=0 --group=0 --numeric-owner --mode=go=rX -C $(FOLDER) $(^F)

$(BUILD)/dist/%.zip: $(CONTENTS)
	rm -f $@ && zip --quiet --junk-paths -X $@ $^

-include $(OBJECTS:.o=.d)
-include tests/platforms/target/host.mk
