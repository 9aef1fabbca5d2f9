# make libraries  builds the extension, a static library and one for LD_PRELOAD
#
#   librulemath.a         for programs that link SQLite themselves
#   rulemath-preload.so   for programs that cannot be asked to load an extension

OBJCOPY ?= objcopy

STATIC_LIBRARY := $(BUILD)/librulemath.a
STATIC_OBJECTS := $(EXT_SOURCES:%.c=$(BUILD)/static/%.o)
PRELOAD_LIBRARY := $(BUILD)/rulemath-preload.so

# The decimal library exists only as an archive, so it becomes part of ours.
EMBEDDED_LIBRARIES := $(filter -lbid%,$(LIBRARIES))
SYSTEM_LIBRARIES := $(filter-out $(EMBEDDED_LIBRARIES),$(LIBRARIES))

# Under -flto, GCC's partial link gives bytecode unless told otherwise. Clang lacks the flag.
MACHINE_CODE = $(shell flag=-flinker-output=nolto-rel; \
  $(CC) $$flag -E -x c /dev/null >/dev/null 2>&1 && echo $$flag)

.PHONY: libraries

libraries: $(EXTENSION) $(STATIC_LIBRARY) $(PRELOAD_LIBRARY)

# SQLITE_CORE makes the glue call SQLite directly, so that it also suits a SQLite that was built
# without extension loading.
$(BUILD)/static/%.o: %.c | $(BUILD)/checked
	@mkdir -p $(@D)
	$(COMPILE) -DSQLITE_CORE -MMD -MP -c -o $@ $<

# One object with one global name. The engine's short names would collide with a program's own.
$(STATIC_LIBRARY): $(ENGINE_OBJECTS) $(STATIC_OBJECTS)
	$(COMPILE) $(MACHINE_CODE) $(LDFLAGS) -r -nostdlib -o $(@:.a=.o) $^ $(EMBEDDED_LIBRARIES)
	$(OBJCOPY) --keep-global-symbol=sqlite3_rulemath_init $(@:.a=.o)
	rm -f $@ && $(AR) rcsD $@ $(@:.a=.o)

# It finds rulemath.so in its own folder.
$(PRELOAD_LIBRARY): ext/preload/preload.c ext/rulemath.h $(EXTENSION)
	$(COMPILE) $(LDFLAGS) -shared -Wl,-rpath,'$$ORIGIN' -o $@ $< -L$(BUILD) -l:rulemath.so -lsqlite3

-include $(STATIC_OBJECTS:.o=.d)
