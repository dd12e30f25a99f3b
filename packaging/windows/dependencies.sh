#!/usr/bin/env bash
# Builds the libraries that Kindred needs for Windows, from Debian's source packages, into CACHE/prefix.
# A library is built once. Delete CACHE to build them all again, as after a security update or a change to this file.
# Usage: dependencies.sh CACHE
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
cache=$1
prefix=$cache/prefix
zlib=/usr/x86_64-w64-mingw32/lib/libz.a
export KINDRED_WINDOWS_PREFIX=$prefix
mkdir -p "$cache/built" "$prefix"/{bin,include,lib}
# shellcheck source=packaging/debian.sh
source "$here/../debian.sh"

# Configures a CMake project for the current library: its folder, then its options.
cross_configure() {
    cmake -S "$@" -B "$work" -G Ninja --toolchain "$here/toolchain.cmake" --install-prefix "$prefix" -Wno-dev \
        --log-level=WARNING --no-warn-unused-cli -DCMAKE_BUILD_TYPE=Release -DCMAKE_{C,CXX}_FLAGS_RELEASE='-O2 -DNDEBUG -w'
}

cross_build() {
    cross_configure "$@"
    cmake --build "$work"
    cmake --install "$work" >/dev/null
}

# Makes lib<NAME>.a of plain C: the name, then the compiler's arguments.
c_library() {
    clang-19 --target=x86_64-w64-mingw32 -O2 -w -c "${@:2}"
    x86_64-w64-mingw32-ar rcs "$prefix/lib/lib$1.a" ./*.o
}

build_sqlite3() {
    "$source/configure" --disable-tcl >/dev/null
    make -s sqlite3.c >/dev/null
    c_library sqlite3 -DSQLITE_ENABLE_COLUMN_METADATA -DSQLITE_OMIT_LOAD_EXTENSION sqlite3.c
    cp sqlite3.h "$prefix/include"
}

build_qt6-base() {
    local unused=(
        network dbus xml concurrent printsupport sql_odbc pkg_config vulkan zstd
        mimetype sharedmemory systemsemaphore jalalicalendar hijricalendar islamiccivilcalendar
        transposeproxymodel concatenatetablesproxymodel
        tabletevent gif jpeg ico movie textodfwriter textmarkdownwriter systemtrayicon direct2d direct2d1_1
        graphicsview mdiarea wizard lcdnumber dial toolbox columnview undoview datawidgetmapper splashscreen
        calendarwidget datetimeedit fontcombobox fontdialog colordialog keysequenceedit style_windowsvista
    ) options=() feature
    for feature in "${unused[@]}"; do options+=("-DFEATURE_$feature=OFF"); done
    cross_build "$source" "${options[@]}" -DINPUT_opengl=no -DFEATURE_system_sqlite=ON -DFEATURE_system_zlib=OFF \
        -DQT_USE_DEFAULT_CMAKE_OPTIMIZATION_FLAGS=ON -DQT_BUILD_EXAMPLES=OFF -DQT_BUILD_TESTS=OFF \
        -DCMAKE_PROJECT_QtBase_INCLUDE="$here/qt_units.cmake"
}

build_qscintilla2() { cross_build "$here/qscintilla" -DSOURCE="$source"; }

build_bzip2() {
    c_library bz2 "$source"/{blocksort,bzlib,compress,crctable,decompress,huffman,randtable}.c
    cp "$source/bzlib.h" "$prefix/include"
}

build_xz-utils() {
    # Its programs do not cross-build, so the library is taken alone.
    cross_configure "$source" -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF
    cmake --build "$work" --target liblzma
    cp liblzma.a "$prefix/lib"
    cp -r "$source"/src/liblzma/api/lzma{,.h} "$prefix/include"
}

build_libzstd() {
    c_library zstd -DZSTD_DISABLE_ASM "$source"/lib/{common,compress,decompress}/*.c
    cp "$source"/lib/zstd{,_errors}.h "$prefix/include"
}

build_libarchive() {
    cross_build "$source" -DENABLE_{TAR,CPIO,CAT,TEST,WERROR,OPENSSL,LIBXML2,EXPAT,PCREPOSIX,LIBB2,LZ4,ICONV,ACL,XATTR}=OFF \
        -DZLIB_WINAPI_EXITCODE=1 -DZLIB_WINAPI_EXITCODE__TRYRUN_OUTPUT= \
        -DCMAKE_PROJECT_libarchive_INCLUDE="$here/libarchive_utf8.cmake" -DPOSIX_REGEX_LIB=NONE -DZLIB_LIBRARY="$zlib"
}

build_uchardet() { cross_build "$source" -DBUILD_SHARED_LIBS=OFF -DBUILD_BINARY=OFF -DCHECK_SSE2=OFF; }

build_yaml-cpp() { cross_build "$source" -DYAML_CPP_BUILD_{TESTS,TOOLS,CONTRIB}=OFF -DCMAKE_UNITY_BUILD=ON; }

build_freetype() { cross_build "$source" -DFT_DISABLE_{ZLIB,BZIP2,PNG,HARFBUZZ,BROTLI}=ON; }

# Only its program pdftotext is wanted, which draws nothing and so needs no image formats.
build_poppler() {
    cross_configure "$source" -DBUILD_SHARED_LIBS=OFF -DBUILD_{GTK,QT5,QT6,CPP,MANUAL}_TESTS=OFF -DRUN_GPERF_IF_PRESENT=OFF \
        -DENABLE_{BOOST,CPP,GLIB,QT5,QT6,LIBCURL}=OFF -DENABLE_{LIBOPENJPEG,CMS,DCTDECODER}=none \
        -DWITH_{JPEG,PNG,TIFF,NSS3,Cairo}=OFF -DZLIB_LIBRARY="$zlib"
    cmake --build "$work" --target pdftotext
    cp utils/pdftotext.exe "$prefix/bin"
}

# Each comes after those that it uses.
for package in sqlite3 qt6-base qscintilla2 bzip2 xz-utils libzstd=1.5.4+dfsg2-5 libarchive uchardet yaml-cpp freetype poppler; do
    name=${package%=*}
    [[ ! -e $cache/built/$name ]] || continue
    echo "Building $name for Windows"
    fetch "$package"
    work=$cache/work/$name
    mkdir -p "$work"
    cd "$work"
    "build_$name"
    cd "$cache"
    touch "built/$name"
done
