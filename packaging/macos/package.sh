#!/usr/bin/env bash
# Makes a disk image of Kindred.app, with the libraries and the PDF reader from Homebrew. It has never run on a Mac.
# Usage: package.sh BUILD_FOLDER
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
build=$1
image=$root/build/macos
app=$image/Kindred.app
stage=$app/Contents/Resources
# shellcheck source=packaging/contents.sh
source "$here/../contents.sh"
homebrew=$(brew --prefix)

rm -rf "$image"
begin_package "$here/sources.txt"
cmake --install "$build" --prefix "$image" >/dev/null
# A program that the Finder starts does not have Homebrew on its PATH.
install "$homebrew/bin/pdftotext" "$app/Contents/MacOS"
macdeployqt "$app" -executable="$app/Contents/MacOS/pdftotext" -libpath="$homebrew/lib"

# Each library is credited to the package that holds a file of its name. One that none holds stops the build.
for library in "$app"/Contents/Frameworks/* "$app/Contents/MacOS/pdftotext"; do
    name=$(basename "$library")
    found=$(find "$homebrew"/opt/*/{bin,lib} -maxdepth 1 -name "$name" 2>/dev/null | sed -n 1p) || true
    [[ -n $found ]] || { echo "No Homebrew package holds $name, so its licence is unknown." >&2 && exit 1; }
    keg=$(cd "${found%/*/*}" && pwd -P)
    package=$(basename "${keg%/*}")
    [[ ! -d $stage/licences/$package ]] || continue
    mkdir "$stage/licences/$package"
    find "$keg" -mindepth 1 -maxdepth 1 \( -iname 'licen[cs]e*' -o -iname 'copy*' -o -iname 'notice*' \) \
        -exec cp -R {} "$stage/licences/$package" \;
    cp "$keg/.brew/$package.rb" "$stage/licences/$package"
    echo "    $package ${keg##*/}" >>"$stage/licences/SOURCES.txt"
done

# Apple's processors run only signed code, and moving the libraries broke their signatures. This one names nobody.
codesign --force --deep --sign - "$app"
ln -s /Applications "$image"
name=$root/build/kindred-$(version_in "$build")-macos-$(uname -m).dmg
hdiutil create -quiet -ov -volname Kindred -srcfolder "$image" "$name"
echo "Made $name."
