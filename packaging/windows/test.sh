#!/usr/bin/env bash
# Cross-builds the tests for Windows, and runs them under Wine. The arguments go to ctest.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=packaging/windows/configure.sh
source "$here/configure.sh"

cmake --build "$build"
cp "${runtime[@]}" "$cache/prefix/bin"
export WINEPREFIX=$cache/wine WINEDEBUG=-all WINEPATH=Z:$cache/prefix/bin QT_PLUGIN_PATH=Z:$cache/prefix/plugins
# Wine reads the names of files by the locale.
export LC_ALL=C.UTF-8
xvfb-run -a -s '-screen 0 1600x1000x24' ctest --test-dir "$build" --output-on-failure --timeout 300 "$@"
