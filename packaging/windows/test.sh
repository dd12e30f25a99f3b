#!/usr/bin/env bash
# Cross-builds the tests for Windows, and runs them under Wine. The arguments go to ctest.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=packaging/windows/configure.sh
source "$here/configure.sh"

cmake --build "$build"
cp "${runtime[@]}" "$cache/prefix/bin"
export WINEPREFIX=$cache/wine WINEDEBUG=-all WINEPATH=Z:$cache/prefix/bin WINEDLLOVERRIDES='mscoree=;mshtml='
# Wine passes on Qt's variables only under this prefix, so the tests open real windows and not offscreen ones.
export WINEQT_FORCE_STDERR_LOGGING=1
# Wine reads the names of files by the locale.
export LC_ALL=C.UTF-8

# Wine's services start first. They would otherwise hold the output of the first test open, and ctest would wait.
mkdir -p "$WINEPREFIX"
wineserver --persistent
trap 'wineserver --kill' EXIT
xvfb-run -a -s '-screen 0 1600x1000x24' sh -c 'wineboot && wine winecfg -v win10 && exec ctest "$@"' ctest \
    --test-dir "$build" --output-on-failure --timeout 300 "$@"
