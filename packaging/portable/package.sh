#!/usr/bin/env bash
# Makes one archive for any Linux, with every library that the built program needs except glibc.
# Usage: package.sh BUILD_FOLDER
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
build=$1
stage=$root/build/portable/kindred
# shellcheck source=packaging/contents.sh
source "$here/../contents.sh"

begin_package
mkdir "$stage"/{bin,lib,fonts}
install "$here/kindred.sh" "$stage/kindred"
pdf_reader=/usr/bin/pdftotext
install -s "$build/kindred" "$pdf_reader" "$stage/bin"
printf '[Paths]\nPrefix = ..\nPlugins = plugins\n' >"$stage/bin/qt.conf"

fonts=(/usr/share/fonts/truetype/{noto/NotoSans-{Regular,Bold},dejavu/DejaVuSans{,Mono,Mono-Bold}}.ttf)
cp "${fonts[@]}" "$here/fonts.conf" "$stage/fonts"

plugins=()
qt_plugins=$(qtpaths6 --plugin-dir)
for plugin in platforms/libq{xcb,offscreen} platforminputcontexts/lib{compose,ibus}platforminputcontextplugin \
    imageformats/libqsvg iconengines/libqsvgicon sqldrivers/libqsqlite; do
    plugins+=("$qt_plugins/$plugin.so")
    install -D -m 644 "$qt_plugins/$plugin.so" "$stage/plugins/$plugin.so"
done

# glibc must match the system's loader, so it alone stays behind.
mapfile -t libraries < <(ldd "$build/kindred" "$pdf_reader" "${plugins[@]}" | awk '$2 == "=>" { print $3 }' | sort -u |
    grep -vE '/lib(c|m|dl|rt|pthread|resolv)\.so')
cp "${libraries[@]}" "$stage/lib"
# An RPATH also serves the libraries and plugins, but unlike LD_LIBRARY_PATH not the programs that Kindred starts.
# shellcheck disable=SC2016 # The loader fills it in.
patchelf --force-rpath --set-rpath '$ORIGIN/../lib' "$stage"/bin/{kindred,pdftotext}
credit_owners_of "$pdf_reader" "${libraries[@]}" "${plugins[@]}" "${fonts[@]}"

archive=$root/build/kindred-$(version_in "$build")-linux-$(uname -m).tar.gz
tar -C "$stage/.." --owner=0 --group=0 -czf "$archive" kindred
glibc=$(objdump -p "$stage"/{bin/kindred,lib/*,plugins/*/*} | grep -oP 'GLIBC_\K[0-9.]+' | sort -uV | tail -n 1)
echo "Made $archive, which needs glibc $glibc or later."
