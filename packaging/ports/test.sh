#!/usr/bin/env bash
# Builds and runs the tests with tools that stand in for another system's. A port is NAME.cmake and prepare_NAME.
# What a port needs is kept in a folder of its own, so the system's libraries stay as they are. The build is not
# optimised, to save time.
# Usage: test.sh NAME [CTEST_ARGUMENT...]
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
port=$1
shift
cache=${XDG_CACHE_HOME:-$HOME/.cache}/kindred/ports/$port
prefix=$cache/prefix
build=$root/build/port-$port
# shellcheck source=packaging/debian.sh
source "$here/../debian.sh"
export KINDRED_PORT_PREFIX=$prefix
options=(-G Ninja --toolchain "$here/$port.cmake" --log-level=WARNING -DCMAKE_BUILD_TYPE=None)

# Builds a library into the prefix: its folder, then its options.
build_library() {
    local work=$cache/work/${1##*/}
    CXXFLAGS=-w cmake -S "$@" -B "$work" "${options[@]}" --install-prefix "$prefix" -Wno-dev
    cmake --build "$work"
    cmake --install "$work" >/dev/null
}

prepare_libc++() {
    unpack "$prefix" "$(dpkg --print-architecture)" libc++-19-dev libc++abi-19-dev
    # Debian's build of it takes GCC's strings.
    fetch yaml-cpp
    build_library "$source" -DYAML_CPP_BUILD_{TESTS,TOOLS}=OFF -DCMAKE_UNITY_BUILD=ON
    build_library "$here/qt_bridge"
}

if [[ ! -e $cache/ready ]]; then
    "prepare_$port"
    touch "$cache/ready"
fi
[[ -e $build/build.ninja ]] || cmake -S "$root" -B "$build" "${options[@]}" -DCMAKE_UNITY_BUILD=ON
cmake --build "$build" --parallel "$(nproc)" -- -k 0
ctest --test-dir "$build" --output-on-failure --parallel "$(nproc)" "$@"
