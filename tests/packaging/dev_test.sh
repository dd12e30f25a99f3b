#!/usr/bin/env bash
# Runs a copy of ./dev on pretended systems, whose package managers and build tools only write down how they were called.
# It runs under the Bash that runs this file, which on a Mac is version 3.2.
set -eo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
top=$(mktemp -d)
trap 'rm -rf "$top"' EXIT
copy="$top/a checkout"
mkdir -p "$copy"/{packaging,tests/report/html,build/release}
cp "$root/dev" "$copy"
cp "$root"/packaging/{install.sh,dependencies.txt} "$copy/packaging"
grep -v / "$root/tests/report/html/browsers.txt" >"$copy/tests/report/html/browsers.txt"

# Makes a program that logs its call: its path, then what else it does.
pretend() {
    printf '#!/bin/sh\necho "%s $*" >>"%s"\n%s\n' "${1##*/}" "$top/log" "$2" >"$1"
    chmod +x "$1"
}

# Starts a system afresh: what uname prints, then its programs. Their lists of what is installed hold only cmake.
system() {
    rm -rf "$top/path"
    mkdir "$top/path"
    for tool in dirname env getconf grep sed; do ln -s "$(command -v "$tool")" "$top/path"; done
    pretend "$top/path/uname" "echo $1"
    pretend "$top/path/sudo" '"$@"'
    for tool in cmake ctest "${@:2}"; do
        case $tool in
        dpkg-query) pretend "$top/path/$tool" 'echo installed cmake; echo config-files g++' ;;
        rpm) pretend "$top/path/$tool" 'echo cmake' ;;
        brew) pretend "$top/path/$tool" 'case "$*" in --prefix) echo /brew ;; list*) echo cmake ;; esac' ;;
        cmake) pretend "$top/path/$tool" "echo \"prefix \$CMAKE_PREFIX_PATH\" >>'$top/log'" ;;
        *) pretend "$top/path/$tool" ;;
        esac
    done
}

dev() {
    : >"$top/log"
    env -i PATH="$top/path" "$BASH" "$copy/dev" "$@" 2>>"$top/log" || fail "./dev $* failed"
}

fail() {
    echo "$1, after:" && cat "$top/log"
    exit 1
}
logged() { grep -qE -- "$1" "$top/log" || fail "Nothing matches '$1'"; }
not_logged() { ! grep -qE -- "$1" "$top/log" || fail "Something matches '$1'"; }

pretend "$copy/build/release/kindred"

system Darwin brew
dev run
logged '^brew install ninja qtbase .*qscintilla2 .*poppler$'
logged '^prefix /brew/opt/libarchive:/brew$'
logged '^kindred --demo$'
not_logged '^sudo'
dev test
logged '^brew install .* google-chrome$'
logged '^ctest --preset release --parallel [0-9]+$'

system Linux dnf rpm
dev test -R lex
logged '^dnf install -y -q gcc-c\+\+ ninja-build qt6-qtbase-devel .* chromium$'
logged '^ctest .* -R lex$'

system Linux apt-get dpkg-query google-chrome
dev test
logged '^apt-get install .* g\+\+ ninja-build qt6-base-dev .* pre-commit$'
not_logged 'chromium|devel|\|'
dev run
logged '^kindred check --demo$'

system Darwin
dev run check 'lab 3'
logged 'install the equivalents'
logged '^kindred check lab 3$'
echo "./dev works on each pretended system, in Bash $BASH_VERSION."
