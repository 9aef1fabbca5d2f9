#!/bin/sh
# Unpacks a dependency's source into FOLDER, whose parent also holds the downloads.
#
#   fetch.sh debian NAME VERSION FOLDER   Debian's newest revision of that version, patches applied
#   fetch.sh npm NAME VERSION FOLDER
#
# Source packages come from the system's own Debian mirrors, through lists kept beside FOLDER, so
# nothing in /etc changes.
set -eu
registry=$1 name=$2 version=$3
mkdir -p "$(dirname "$4")"
cd "$(dirname "$4")"
folder=$(basename "$4")
lists=$PWD/apt

with_sources() {
  command=$1 && shift
  "$command" -o Dir::Etc::SourceList="$lists/sources.list" -o Dir::Etc::SourceParts="$lists/none" \
    -o Dir::State::Lists="$lists/state" -o Dir::Cache="$lists" -o APT::Sandbox::User=root "$@"
}

mirrors() {
  # shellcheck disable=SC2016
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' 'Component: main' \
    'Created-By: Packages' | grep ' bookworm' | sort -u
}

from_debian() {
  if [ ! -f "$lists/read" ]; then
    mkdir -p "$lists/state/partial" "$lists/none"
    mirrors | sed 's/.*/deb-src & main/' >"$lists/sources.list"
    with_sources apt-get update -qq
    touch "$lists/read"
  fi
  for revision in $(with_sources apt-cache showsrc --only-source "$name" |
    sed -n "s/^Version: \($version-.*\)/\1/p" | sort -u -r -V); do
    if with_sources apt-get source -qq --download-only --only-source "$name=$revision" >/dev/null; then
      dpkg-source --no-check -q -x "${name}_$revision.dsc" "$folder.part" >/dev/null
      return
    fi
    echo "Warning: the mirror lacks $name $revision. Trying an older revision, without its fixes." >&2
  done
  echo "This system's mirrors have no source of $name $version. A release needs Debian 12." >&2
  rm "$lists/read" && exit 1
}

from_npm() {
  archive=$(npm pack --silent --ignore-scripts "$name@$version")
  mkdir "$folder.part"
  tar -xzf "$archive" -C "$folder.part" --strip-components=1 --no-same-owner
}

# Parallel jobs share the lists, and each may want the same source.
exec 9>lock
flock 9
[ -d "$folder" ] && exit
echo "Fetching $name $version"
rm -rf "$folder.part"
case $registry in
  debian) from_debian ;;
  npm) from_npm ;;
esac
mv "$folder.part" "$folder"
