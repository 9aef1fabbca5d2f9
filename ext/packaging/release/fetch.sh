#!/bin/sh
# Unpacks something from Debian or npm into FOLDER, unless that exists.
#
#   fetch.sh FOLDER debian NAME VERSION      the newest revision of a source package, patched
#   fetch.sh FOLDER binary SUITE PACKAGE...  binary packages of another release of Debian
#   fetch.sh FOLDER npm NAME VERSION
#
# Debian's packages come from the system's own mirrors, through lists that are kept beside FOLDER,
# so nothing in /etc changes.
set -eu
mkdir -p "$(dirname "$1")"
cd "$(dirname "$1")"
folder=$(basename "$1") kind=$2
shift 2

# Lines of a mirror and a suite. Other vendors' suites have other names.
mirrors() {
  # shellcheck disable=SC2016
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' 'Component: main' \
    'Created-By: Packages' | grep ' bookworm' | sort -u
}

with_lists() {
  command=$1 && shift
  "$command" -o Dir::Etc::SourceList="$lists/sources.list" -o Dir::Etc::SourceParts="$lists/none" \
    -o Dir::State::Lists="$lists/state" -o Dir::Cache="$lists" -o APT::Sandbox::User=root "$@"
}

# read_lists NAME SOURCES
read_lists() {
  lists=$PWD/lists-$1
  [ -f "$lists/read" ] && return
  mkdir -p "$lists/state/partial" "$lists/none"
  echo "$2" >"$lists/sources.list"
  with_lists apt-get update -qq
  touch "$lists/read"
}

from_debian() {
  read_lists sources "$(mirrors | sed 's/.*/deb-src & main/')"
  for revision in $(with_lists apt-cache showsrc --only-source "$1" |
    sed -n "s/^Version: \($2-.*\)/\1/p" | sort -u -r -V); do
    if with_lists apt-get source -qq --download-only --only-source "$1=$revision" >/dev/null; then
      dpkg-source --no-check -q -x "$1_$revision.dsc" "$folder.part" >/dev/null
      return
    fi
    echo "Warning: the mirror lacks $1 $revision. Trying an older revision, without its fixes." >&2
  done
  echo "This system's mirrors have no source of $1 $2. A release needs Debian 12." >&2
  rm "$lists/read" && exit 1
}

from_binary() {
  suite=$1 && shift
  read_lists "$suite" "$(mirrors | sed -n "s/\(.*\) bookworm$/deb \1 $suite main/p")"
  mkdir "$folder.part"
  (cd "$folder.part" && with_lists apt-get -o Dir::State::status=/dev/null download -qq "$@")
  for package in "$folder.part"/*.deb; do dpkg-deb --extract "$package" "$folder.part"; done
  # An absolute link would lead out of the folder, to this system's own file.
  find "$folder.part" -lname '/*' | while read -r link; do
    ln -sfnr "$folder.part$(readlink "$link")" "$link"
  done
}

from_npm() {
  archive=$(npm pack --silent --ignore-scripts "$1@$2")
  mkdir "$folder.part"
  tar -xzf "$archive" -C "$folder.part" --strip-components=1 --no-same-owner
}

# Parallel jobs share the lists, and each may want the same thing.
exec 9>lock
flock 9
[ -d "$folder" ] && exit
echo "Fetching $*"
rm -rf "$folder.part"
"from_$kind" "$@"
mv "$folder.part" "$folder"
