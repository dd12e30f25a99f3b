#!/usr/bin/env bash
# Builds and runs the tests with tools that stand in for another system's. A port is NAME.cmake and prepare_NAME.
# What a port needs is kept in a folder of its own, so the system's libraries stay as they are.
# Usage: test.sh NAME [OPTION...] [CTEST_ARGUMENT...], with the options that ./dev --help lists.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
port=$1
shift
sanitizer=
native=
classes=()
while (($#)); do
    case $1 in
    --sanitize) sanitizer=${2:?needs address or thread} ;;
    --against) native=${2:?needs a program} ;;
    --class) classes+=("${2:?needs a folder or an archive}") ;;
    *) break ;;
    esac
    shift 2
done

cache=${XDG_CACHE_HOME:-$HOME/.cache}/kindred/ports/$port
prefix=$cache/prefix
build=$root/build/port-$port${sanitizer:+-$sanitizer}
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

# Installs packages from conda-forge: the folder, then the packages.
install_from_conda() {
    if ! command -v micromamba >/dev/null; then
        echo "This port takes ${*:2} from conda-forge with micromamba, which ./dev does not install. Put it on your PATH first." >&2
        exit 1
    fi
    micromamba create --yes --quiet --root-prefix "$cache/mamba" --override-channels --channel conda-forge --prefix "$@"
}

prepare_qt() {
    install_from_conda "$prefix" qt6-main libarchive uchardet yaml-cpp
    # That of conda-forge is for Qt 5.
    fetch qscintilla2
    build_library "$here/../windows/qscintilla" -DSOURCE="$source"
}

prepare_arm64() {
    # Under Debian 12's QEMU, Qt can start no other program, for want of CLONE_PIDFD.
    install_from_conda "$cache/qemu" qemu-execve-aarch64
    local libraries
    mapfile -t libraries < <(sed -n 's/^build \([^|]*\).*/\1/p' "$here/../dependencies.txt" | grep -oE '\b(lib|qt6-)\S+')
    unpack "$prefix" arm64 libstdc++-12-dev "${libraries[@]}"
    # QEMU looks for every file in the prefix first, which would hide the system's fonts.
    rm -rf "$prefix"/{etc,usr/share}/fonts
}

# Fails unless the port's program and this system's print the same for a class.
compare() {
    "$native" check "$1" --quiet --json "$build/native.json"
    "$build/kindred" check "$1" --quiet --json "$build/port.json"
    cmp "$build"/{native,port}.json
    echo "The JSON for $1 is the same as that of $native."
}

if [[ ! -e $cache/ready ]]; then
    "prepare_$port"
    touch "$cache/ready"
fi
[[ -e $build/build.ninja ]] || cmake -S "$root" -B "$build" "${options[@]}" -DCMAKE_UNITY_BUILD=ON \
    -DCMAKE_PROJECT_Kindred_INCLUDE="$here/flags.cmake" -DKINDRED_SANITIZER="$sanitizer"
cmake --build "$build" --parallel "$(nproc)" -- -k 0

export TSAN_OPTIONS="suppressions='$root/tests/tsan.supp' die_after_fork=0"
# Qt's own limit for one test function, five minutes, is too short under an emulator or a sanitizer.
export QTEST_FUNCTION_TIMEOUT=1500000
ctest --test-dir "$build" --output-on-failure --timeout 1500 --parallel "$(nproc)" "$@"

if [[ $port == arm64 || -n $native || ${#classes[@]} -gt 0 ]]; then
    if [[ -z $native ]]; then
        "$root/dev" build
        native=$root/build/release/kindred
    fi
    for class in --demo "${classes[@]}"; do compare "$class"; done
fi
