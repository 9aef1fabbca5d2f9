#!/bin/sh
# The system packages that each job needs, by their names in Debian.
#
#   dependencies.sh check           names what the build lacks, and installs nothing
#   dependencies.sh install JOB...  installs what the jobs lack, and says so
set -eu

packages_for() {
  case $1 in
    build) echo gcc libc6-dev libsqlite3-dev libcjson-dev libintelrdfpmath-dev libpcre2-dev \
      libmd-dev libutf8proc-dev ;;
    demo) packages_for build && echo sqlite3 ;;
    test) packages_for demo && echo libcmocka-dev libunistring-dev python3 iso-codes ;;
    npm) command -v npm >/dev/null || echo nodejs npm ;;
    node) echo g++ python3 && packages_for npm ;;
    packages) packages_for demo && echo dpkg-dev git pkg-config python3-apsw python3-venv \
      sqlite-utils ;;
    upstream) echo dpkg-dev python3 && packages_for npm ;;
    linux-x86_64) packages_for upstream && echo gcc libc6-dev ;;
    linux-arm64) packages_for upstream && echo gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
    linux-x86_64-musl) packages_for upstream && echo musl-tools ;;
    windows-x86_64) packages_for upstream && echo gcc-mingw-w64-x86-64-win32 zip ;;
    wasm) packages_for upstream && echo emscripten ;;
    test-release) packages_for test && echo python3-pip ;;
    test-platforms) packages_for test-release && echo chromium python3-pluggy qemu-user \
      sqlite-utils wine wine64 ;;
    browser) echo chromium fonts-dejavu-core ;;
    screenshot) echo pngquant ;;
    dqlite) packages_for build && echo go-dqlite python3 ;;
    hardening) echo locales ;;
    fuzz) packages_for build && echo clang libclang-rt-dev python3 ;;
    lint) echo clang-format clang-tidy flake8 mypy shellcheck ;;
    *) echo "dependencies.sh: no job is called $1" >&2 && exit 2 ;;
  esac
}

# Asks the compiler, not the package manager, so that it works on any system.
check() {
  cc=${CC:-cc}
  missing=
  if ! command -v "${cc%% *}" >/dev/null; then
    missing=" a C compiler (gcc),"
  fi
  for need in stdio.h:libc6-dev sqlite3ext.h:libsqlite3-dev cjson/cJSON.h:libcjson-dev \
    bid_conf.h:libintelrdfpmath-dev pcre2.h:libpcre2-dev sha2.h:libmd-dev \
    utf8proc.h:libutf8proc-dev; do
    # shellcheck disable=SC2086
    echo "#include <${need%:*}>" |
      $cc ${CPPFLAGS:-} -DPCRE2_CODE_UNIT_WIDTH=8 -E -x c - >/dev/null 2>&1 ||
      missing="$missing ${need%:*} (${need#*:}),"
  done
  [ -z "$missing" ] && return
  echo "rulemath cannot be built without${missing%,}." >&2
  echo "On a system with apt, 'make demo' installs them." >&2
  exit 1
}

install() {
  wanted=$(for job in "$@"; do packages_for "$job"; done)
  if ! command -v dpkg-query >/dev/null; then
    echo "This system has no dpkg, so nothing is installed. Debian's names for what is needed:"
    echo "$wanted"
    return
  fi
  missing=
  for package in $(echo "$wanted" | tr ' ' '\n' | sort -u); do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing="$missing $package"
  done
  [ -z "$missing" ] && return
  echo "Installing missing packages:$missing"
  as_root=
  if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || { echo "That needs root, and there is no sudo." >&2 && exit 1; }
    as_root=sudo
  fi
  $as_root apt-get update -qq
  # shellcheck disable=SC2086
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
    -o DPkg::Lock::Timeout=300 $missing
}

case ${1:-} in
  check) check ;;
  install) shift && install "$@" ;;
  *) echo "usage: dependencies.sh check | install JOB..." >&2 && exit 2 ;;
esac
