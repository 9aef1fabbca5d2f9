# make install    installs the libraries under PREFIX, or stages them under DESTDIR
# make uninstall  removes what install put there
# make dist       writes an archive of the sources to build/dist
# make deb        builds the Debian package, in build/dist

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DOCDIR ?= $(PREFIX)/share/doc/rulemath
STRIP ?= strip

VERSION := $(shell sed -n 's/^.define RULEMATH_VERSION "\(.*\)"$$/\1/p' ext/rulemath.h)
SUMMARY := JSONLogic, JSONata and exact money for SQLite
DIST := $(BUILD)/dist
NOTICE := $(BUILD)/NOTICE
INSTALLED_LIBRARIES := $(EXTENSION) $(STATIC_LIBRARY) $(PRELOAD_LIBRARY)

.PHONY: install uninstall dist deb payload describe

# The licence is taken from the opening comment of the very header that the build used.
$(NOTICE): | $(BUILD)/checked
	printf '%s\n' "rulemath's binaries contain the Intel Decimal Floating-Point Math Library," \
	  'which comes under these terms:' '' > $@
	sed -e 1d -e '/\*\//,$$d' -e 's/\r//' $$(echo '#include <bid_conf.h>' | $(CC) $(CPPFLAGS) -M -x c - | \
	  grep -o '[^ ]*/bid_conf\.h') </dev/null >> $@
	grep -q 'Copyright.*Intel' $@

install: $(INSTALLED_LIBRARIES) $(NOTICE)
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $(INSTALLED_LIBRARIES)
	install -D -m 644 -t '$(DESTDIR)$(INCLUDEDIR)' ext/rulemath.h
	install -D -m 644 -t '$(DESTDIR)$(DOCDIR)' $(NOTICE)
	install -D -m 644 /dev/null '$(DESTDIR)$(LIBDIR)/pkgconfig/rulemath.pc'
	printf '%s\n' 'Name: rulemath' 'Description: $(SUMMARY)' 'Version: $(VERSION)' \
	  'Cflags: -I"$(INCLUDEDIR)"' 'Libs: -L"$(LIBDIR)" -lrulemath $(SYSTEM_LIBRARIES)' \
	  > '$(DESTDIR)$(LIBDIR)/pkgconfig/rulemath.pc'

uninstall:
	rm -f $(foreach file,$(notdir $(INSTALLED_LIBRARIES)),'$(DESTDIR)$(LIBDIR)/$(file)') \
	  '$(DESTDIR)$(LIBDIR)/pkgconfig/rulemath.pc' '$(DESTDIR)$(INCLUDEDIR)/rulemath.h' \
	  '$(DESTDIR)$(DOCDIR)/NOTICE'
	[ ! -d '$(DESTDIR)$(DOCDIR)' ] || rmdir --ignore-fail-on-non-empty '$(DESTDIR)$(DOCDIR)'

# The tracked files as they stand or, in an unpacked archive, all but what builds leave behind.
LIST_SOURCES = $(if $(wildcard .git),git ls-files -z,find . \( -path ./build -o -path './$(BUILD)' \
  -o -name node_modules -o -name __pycache__ -o -name .mypy_cache \) -prune -o -type f -printf '%P\0')

dist:
	@mkdir -p $(DIST)
	$(LIST_SOURCES) > $(BUILD)/sources
	tar --create --gzip --file $(DIST)/rulemath-$(VERSION).tar.gz --owner=0 --group=0 --numeric-owner \
	  --mode=go=rX --transform 's,^,rulemath-$(VERSION)/,S' --null --files-from $(BUILD)/sources

deb: $(INSTALLED_LIBRARIES) $(NOTICE)
	@command -v dpkg-shlibdeps >/dev/null || { echo 'make deb needs the package dpkg-dev.' >&2; exit 1; }
	rm -rf $(BUILD)/deb && mkdir -p $(DIST)
	$(MAKE) --no-print-directory install DESTDIR=$(BUILD)/deb/debian/rulemath PREFIX=/usr \
	  LIBDIR=/usr/lib/$$(dpkg-architecture -q DEB_HOST_MULTIARCH) INCLUDEDIR=/usr/include \
	  DOCDIR=/usr/share/doc/rulemath
	sh ext/packaging/deb.sh $(BUILD)/deb $(VERSION) '$(SUMMARY)' $(abspath $(DIST))

# What a wheel that pip builds from a checkout carries and says of itself.
PAYLOAD ?= $(BUILD)/payload

payload: $(EXTENSION) $(NOTICE)
	install -D -m 644 -t '$(PAYLOAD)' $^
	$(STRIP) --strip-unneeded '$(PAYLOAD)/rulemath.so'

describe:
	@printf '%s\n' '$(VERSION)' '$(SUMMARY)'
