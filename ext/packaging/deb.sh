#!/bin/sh
# Makes the Debian package from what `make deb` has installed in FOLDER/debian/rulemath.
#
#   deb.sh FOLDER VERSION SUMMARY OUTPUT_FOLDER
#
# DEBFULLNAME and DEBEMAIL name the package's maintainer.
set -eu
cd "$1"
version=$2 summary=$3 output=$4
root=debian/rulemath

strip --strip-unneeded $root/usr/lib/*/*.so
mv $root/usr/share/doc/rulemath/NOTICE $root/usr/share/doc/rulemath/copyright
mkdir $root/DEBIAN
(cd $root && find usr -type f -exec md5sum {} + > DEBIAN/md5sums)

# The dependencies are read from the binaries. The extension does not link SQLite, so the oldest
# version that it accepts is stated here, and dpkg-gencontrol merges the two.
cat > debian/control <<END
Source: rulemath
Section: database
Priority: optional
Maintainer: ${DEBFULLNAME:-rulemath} <${DEBEMAIL:-rulemath@example.invalid}>

Package: rulemath
Architecture: any
Depends: \${shlibs:Depends}, libsqlite3-0 (>= 3.38)
Suggests: sqlite3, libsqlite3-dev, libcjson-dev, libpcre2-dev, libmd-dev, libutf8proc-dev
Built-Using: $(dpkg-query -W -f '${source:Package} (= ${source:Version})' libintelrdfpmath-dev)
Description: $summary
 A loadable extension that runs rules over JSON columns. Load it with
 ".load rulemath". The static library needs the suggested -dev packages.
END
cat > debian/changelog <<END
rulemath ($version) unstable; urgency=medium

  * Version $version.

 -- $(sed -n 's/^Maintainer: //p' debian/control)  $(date -R)
END
dpkg-shlibdeps --warnings=0 $root/usr/lib/*/*.so
dpkg-gencontrol -P$root
chmod -R u=rwX,go=rX,a-s $root
dpkg-deb --root-owner-group --build $root "$output"
