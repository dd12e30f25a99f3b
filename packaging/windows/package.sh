#!/usr/bin/env bash
# Cross-builds Kindred for Windows, and makes a zip and an installer.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=packaging/windows/configure.sh
source "$here/configure.sh"
stage=$build/package/Kindred
# shellcheck source=packaging/contents.sh
source "$here/../contents.sh"

cmake --build "$build" --target kindred kindred_desktop

begin_package "$here/../sources.txt"
cmake --install "$build" --prefix "$stage" >/dev/null
cp "${runtime[@]}" "$cache"/prefix/bin/{Qt6{Core,Gui,Widgets,Sql},libqscintilla2_qt6,libarchive}.dll \
    "$cache/prefix/bin/pdftotext.exe" "$stage"
for plugin in platforms/qwindows sqldrivers/qsqlite; do
    install -D "$cache/prefix/plugins/$plugin.dll" "$stage/$plugin.dll"
done
x86_64-w64-mingw32-strip "$stage"/*.{exe,com,dll} "$stage"/*/*.dll

# zlib is linked into libarchive and pdftotext, and the installer is itself made of NSIS.
credit_owners_of "${runtime[@]}" /usr/x86_64-w64-mingw32/lib/libz.a /usr/bin/makensis
for debian in "$cache"/sources/*/debian; do
    credit "$(dpkg-parsechangelog -l "$debian/changelog" -S Source)" \
        "$(dpkg-parsechangelog -l "$debian/changelog" -S Version)" "$debian/copyright"
done

version=$(version_in "$build")
name=$root/build/kindred-$version-windows
(cd "$stage/.." && cmake -E tar cf "$name.zip" --format=zip Kindred)
# The uninstaller removes these by name, so that it never takes a file that someone has saved among them.
find "$stage" -mindepth 1 -depth \( -type d -printf RMDir -o -printf Delete \) -printf " \"\$INSTDIR/%P\"\n" |
    tr / '\134' >"$build/package/remove.nsh"
makensis -V2 -WX -DVERSION="$version" -DSTAGE="$stage" -DINSTALLER="$name-setup.exe" "$here/installer.nsi"
echo "Made $name.zip and $name-setup.exe."
