# Part of ext/packaging/release/target.mk: `host` builds the programs that test a native target.

.PHONY: host

HOST_SQLITE := $(SQLITE:$(UPSTREAM)/%=$(UPSTREAM_BUILD)/%)/host-sqlite3.o
SQLITE_FOR_HOSTS := -O0 -w -DSQLITE_ENABLE_MATH_FUNCTIONS -DSQLITE_ENABLE_FTS5 -DSQLITE_ENABLE_RTREE

host: $(OBJECT_FOLDER)/host$(PROGRAM_SUFFIX)

$(OBJECT_FOLDER)/host$(PROGRAM_SUFFIX): tests/platforms/host.c $(HOST_SQLITE)
	@mkdir -p $(@D)
	$(TARGET_CC) $(PROJECT_FLAGS) -O1 $(UPSTREAM_HEADERS) -o $@ $^ -lm

$(HOST_SQLITE): | $(UPSTREAM)/include
	@mkdir -p $(@D)
	$(TARGET_CC) $(SQLITE_FOR_HOSTS) -c -o $@ $(SQLITE)/sqlite3.c

# The same program on Debian 11's C library, which is glibc 2.31.
ifeq ($(TARGET),linux-x86_64)
OLD_SYSTEM := $(abspath $(UPSTREAM))/binary/glibc-2.31
OLD_LIBRARIES := $(OLD_SYSTEM)/lib/x86_64-linux-gnu

host: $(OBJECT_FOLDER)/host-on-old-glibc

$(OBJECT_FOLDER)/host-on-old-glibc: tests/platforms/host.c $(UPSTREAM_BUILD)/old-glibc-sqlite3.o
	@mkdir -p $(@D)
	$(TARGET_CC) --sysroot=$(OLD_SYSTEM) -B$(OLD_SYSTEM)/usr/lib/x86_64-linux-gnu $(UPSTREAM_HEADERS) \
	  -Wl,--dynamic-linker=$(OLD_LIBRARIES)/ld-2.31.so,--disable-new-dtags,-rpath,$(OLD_LIBRARIES) \
	  -o $@ $^ $(addprefix $(OLD_LIBRARIES)/,libm.so.6 libdl.so.2 libpthread.so.0)

$(UPSTREAM_BUILD)/old-glibc-sqlite3.o: | $(UPSTREAM)/include
	sh $(RELEASING)/fetch.sh $(OLD_SYSTEM) binary bullseye libc6 libc6-dev linux-libc-dev
	@mkdir -p $(@D)
	$(TARGET_CC) --sysroot=$(OLD_SYSTEM) $(SQLITE_FOR_HOSTS) -c -o $@ $(SQLITE)/sqlite3.c
endif
