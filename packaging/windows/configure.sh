# shellcheck shell=bash
# What package.sh and test.sh begin with: builds the libraries that are missing, and configures build/windows.
# The caller sets `here` to this folder.
root=$(cd "${here:?}/../.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/kindred/windows
build=$root/build/windows
export KINDRED_WINDOWS_PREFIX=$cache/prefix

# The compiler's own libraries, which every program loads.
runtime=()
for library in libstdc++-6 libgcc_s_seh-1 libwinpthread-1; do
    runtime+=("$(x86_64-w64-mingw32-g++-posix -print-file-name=$library.dll)")
done

"$here/dependencies.sh" "$cache"
cmake -S "$root" --preset release -B "$build" --toolchain "$here/toolchain.cmake" --log-level=WARNING \
    -DCMAKE_CROSSCOMPILING_EMULATOR=wine
