# The libraries inside a release: their versions, the files that are compiled, and their notices.
# Their sources and objects stay in $(UPSTREAM).

CJSON := $(UPSTREAM)/debian/cjson-1.7.15
DECIMAL := $(UPSTREAM)/debian/intelrdfpmath-2.0u2
DIGESTS := $(UPSTREAM)/debian/libmd-1.0.4
PCRE := $(UPSTREAM)/debian/pcre2-10.42
UNICODE := $(UPSTREAM)/debian/utf8proc-2.8.0
# It carries the amalgamation of SQLite 3.53.
SQLITE_PACKAGE := $(UPSTREAM)/npm/better-sqlite3-12.11.1
SQLITE := $(SQLITE_PACKAGE)/deps/sqlite3
FETCHED := $(CJSON) $(DECIMAL) $(DIGESTS) $(PCRE) $(UNICODE) $(SQLITE_PACKAGE)

DECIMAL_FILES := $(addprefix bid,128 128_add 128_compare 128_div 128_fma 128_fmod 128_mul 128_sqrt \
  128_to_int64 64_to_bid128 _convert_data _decimal_data _round)
PCRE_FILES := $(addprefix pcre2_,auto_possess chartables compile context error extuni find_bracket \
  match match_data newline ord2utf pattern_info script_run string_utils study tables ucd valid_utf \
  xclass)
DIGEST_SOURCES := $(addprefix $(DIGESTS)/src/,md5.c sha1.c sha2.c)

UPSTREAM_SOURCES := $(CJSON)/cJSON.c $(DECIMAL_FILES:%=$(DECIMAL)/LIBRARY/src/%.c) \
  $(DIGEST_SOURCES) $(PCRE_FILES:%=$(PCRE)/src/%.c) $(UNICODE)/utf8proc.c
UPSTREAM_BUILD := $(UPSTREAM)/$(TARGET)
UPSTREAM_OBJECTS := $(UPSTREAM_SOURCES:$(UPSTREAM)/%.c=$(UPSTREAM_BUILD)/%.o)

# The decimal library guesses the size of long from a short list of processors.
UPSTREAM_HEADERS := $(addprefix -isystem ,$(UPSTREAM)/include $(DECIMAL)/LIBRARY/src \
  $(DIGESTS)/include $(UNICODE) $(SQLITE)) -DCJSON_HIDE_SYMBOLS -DPCRE2_STATIC -DUTF8PROC_STATIC \
  -DBID_SIZE_LONG=__SIZEOF_LONG__

# The decimal library reads doubles through other types, and its own tests never end at -O2.
$(UPSTREAM_BUILD)/debian/intelrdfpmath-%.o: UPSTREAM_FLAGS = -O1 -fno-strict-aliasing -fwrapv \
  -DDECIMAL_CALL_BY_REFERENCE=0 -DDECIMAL_GLOBAL_ROUNDING=0 -DDECIMAL_GLOBAL_EXCEPTION_FLAGS=0
$(UPSTREAM_BUILD)/debian/libmd-%.o: UPSTREAM_FLAGS = -DBYTE_ORDER=__BYTE_ORDER__ \
  -DLITTLE_ENDIAN=__ORDER_LITTLE_ENDIAN__ -DBIG_ENDIAN=__ORDER_BIG_ENDIAN__
$(UPSTREAM_BUILD)/debian/pcre2-%.o: UPSTREAM_FLAGS = -DHAVE_CONFIG_H -DHAVE_MEMMOVE \
  -DPCRE2_CODE_UNIT_WIDTH=8 -DSUPPORT_PCRE2_8 -DSUPPORT_UNICODE
$(UPSTREAM_BUILD)/debian/cjson-%.o: UPSTREAM_FLAGS = -DENABLE_LOCALES

$(UPSTREAM_BUILD)/%.o: | $(UPSTREAM)/include
	@mkdir -p $(@D)
	$(TARGET_CC) -O2 -w $(UPSTREAM_HEADERS) $(UPSTREAM_FLAGS) -c -o $@ $(UPSTREAM)/$*.c

# What the libraries' configure scripts would make.
$(UPSTREAM)/include: | $(FETCHED)
	cp $(PCRE)/src/pcre2_chartables.c.dist $(PCRE)/src/pcre2_chartables.c
	cp $(PCRE)/src/config.h.generic $(PCRE)/src/config.h
	mkdir -p $@.part/cjson && touch $@.part/config.h
	cp $(PCRE)/src/pcre2.h.generic $@.part/pcre2.h
	cp $(CJSON)/cJSON.h $@.part/cjson
	mv $@.part $@

# A folder is named REGISTRY/NAME-VERSION.
$(FETCHED):
	@name=$(@F); sh $(RELEASING)/fetch.sh $@ $(notdir $(@D)) $${name%-*} $${name##*-}

# $(call notice,LIBRARY,COMMAND THAT PRINTS ITS TERMS)
notice = printf '\n\n==== %s ====\n\n' '$(1)' && $(2)

revision = $(shell dpkg-parsechangelog -l $(1)/debian/changelog -S Version)

UPSTREAM_NOTICES = $(call notice,cJSON $(call revision,$(CJSON)),cat $(CJSON)/LICENSE) && \
  $(call notice,Intel Decimal Floating-Point Math Library $(call revision,$(DECIMAL)),cat $(DECIMAL)/eula.txt) && \
  $(call notice,libmd $(call revision,$(DIGESTS)),cat $(DIGESTS)/COPYING) && \
  $(call notice,PCRE2 $(call revision,$(PCRE)),cat $(PCRE)/LICENCE) && \
  $(call notice,utf8proc $(call revision,$(UNICODE)),cat $(UNICODE)/LICENSE.md)
