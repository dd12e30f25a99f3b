#!/usr/bin/env bash
# Makes one archive for any Linux, with every library that the built program needs.
# Usage: package.sh BUILD_FOLDER
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
build=$1
stage=$root/build/portable/kindred
# shellcheck source=packaging/contents.sh
source "$here/../contents.sh"

begin_package "$here/../sources.txt"
mkdir "$stage"/{bin,libexec,lib,glibc,fonts}
pdf_reader=/usr/bin/pdftotext
install -s "$build/kindred" "$stage/bin"
install -s "$pdf_reader" "$stage/libexec"
printf '[Paths]\nPrefix = ..\nPlugins = plugins\n' >"$stage/bin/qt.conf"
install "$here/kindred.sh" "$stage/kindred"
install "$here/pdftotext.sh" "$stage/bin/pdftotext"
sed "s/@GLIBC@/$(getconf GNU_LIBC_VERSION)/" "$here/start.sh" | install /dev/stdin "$stage/libexec/start"

fonts=(/usr/share/fonts/truetype/{noto/NotoSans-{Regular,Bold},dejavu/DejaVuSans{,Mono,Mono-Bold}}.ttf)
cp "${fonts[@]}" "$here/fonts.conf" "$stage/fonts"

plugins=()
qt_plugins=$(qtpaths6 --plugin-dir)
for plugin in platforms/libq{xcb,offscreen} platforminputcontexts/lib{compose,ibus}platforminputcontextplugin \
    imageformats/libqsvg iconengines/libqsvgicon sqldrivers/libqsqlite; do
    plugins+=("$qt_plugins/$plugin.so")
    install -D -m 644 "$qt_plugins/$plugin.so" "$stage/plugins/$plugin.so"
done

mapfile -t libraries < <(ldd "$build/kindred" "$pdf_reader" "${plugins[@]}" | awk '$2 == "=>" { print $3 }' | sort -u)
cp "${libraries[@]}" "$stage/lib"

# glibc must match its loader, so it is kept apart with it, for start.sh to choose. Qt looks for qt.conf and Kindred for
# pdftotext beside the running program, which is then the loader.
system=/usr/lib/$(gcc -print-multiarch)
for part in libc.so.6 libm.so.6 libdl.so.2 librt.so.1 libpthread.so.0 libresolv.so.2 gconv; do
    rm -f "$stage/lib/$part"
    cp -rL "$system/$part" "$stage/glibc"
done
loader=$(patchelf --print-interpreter "$build/kindred")
install "$loader" "$stage/bin/kindred-loader"

# An RPATH also serves the libraries and plugins, but unlike LD_LIBRARY_PATH not the programs that Kindred starts.
# shellcheck disable=SC2016 # The loader fills it in.
patchelf --force-rpath --set-rpath '$ORIGIN/../lib' "$stage"/{bin/kindred,libexec/pdftotext}
credit_owners_of "$pdf_reader" "${libraries[@]}" "${plugins[@]}" "${fonts[@]}"

archive=$root/build/kindred-$(version_in "$build")-linux-$(uname -m).tar.gz
tar -C "$stage/.." --owner=0 --group=0 -czf "$archive" kindred
echo "Made $archive."
